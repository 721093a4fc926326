package org.dyngal.internal.format.hdf5;

import io.jhdf.Constants;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.AttributeNameForIndexedAttributesRecord;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.Message;
import io.jhdf.object.message.ObjectHeaderContinuationMessage;
import io.jhdf.object.message.SharedMessage;
import io.jhdf.object.message.SymbolTableMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.dyngal.internal.format.Binary;
import org.dyngal.internal.format.array.NumberType;

/**
 * The header of a group or a dataset, with the messages that a field needs parsed by jhdf. Left to
 * itself, jhdf gives up on a whole group at the first message that it does not know.
 */
final class Hdf5Object {
  private static final int DATATYPE = 3;
  private static final int FILL_VALUE = 5;
  private static final int EXTERNAL_FILES = 7;
  private static final int LAYOUT = 8;
  private static final int ATTRIBUTE = 12;
  private static final int CONTINUATION = 16;
  private static final Set<Integer> PARSED =
      Set.of(1, 2, DATATYPE, 6, LAYOUT, 11, ATTRIBUTE, CONTINUATION, 17, 21);
  private static final int SHARED = 2;
  private static final int VIRTUAL = 3;
  private static final int MOST_BLOCKS = 10_000;

  final HdfBackingStorage storage;
  private final List<Message> messages = new ArrayList<>();
  private final Deque<ObjectHeaderContinuationMessage> continuations = new ArrayDeque<>();
  private ByteBuffer layout = ByteBuffer.allocate(0);
  private ByteBuffer fill = ByteBuffer.allocate(0);
  private boolean external;

  Hdf5Object(HdfBackingStorage storage, long address) {
    this.storage = storage;
    ByteBuffer start = storage.readBufferFromAddress(address, 16);
    boolean old = start.get(0) == 1;
    int flags = old ? 0 : start.get(5);
    if (old) {
      read(block(address + 16, start.getInt(8), false), true, false);
    } else {
      // Times and limits on attributes may come before the length.
      int lengthAt = 6 + ((flags & 0x20) != 0 ? 16 : 0) + ((flags & 0x10) != 0 ? 4 : 0);
      int width = 1 << (flags & 3);
      long length =
          Utils.readBytesAsUnsignedLong(
              storage.readBufferFromAddress(address + lengthAt, width), width);
      read(
          block(address, lengthAt + width + length + 4, true).position(lengthAt + width),
          false,
          (flags & 4) != 0);
    }
    for (int blocks = 0; !continuations.isEmpty(); blocks++) {
      ObjectHeaderContinuationMessage next = continuations.remove();
      read(
          block(next.getOffset(), blocks < MOST_BLOCKS ? next.getLength() : -1, !old)
              .position(old ? 0 : 4),
          old,
          (flags & 4) != 0);
    }
  }

  /** Reads bytes of the file's structure; if they end in a checksum, it is checked and left out. */
  ByteBuffer block(long address, long length, boolean checksummed) {
    if (address < 0
        || length < 0
        || length > Math.min(Integer.MAX_VALUE, storage.size() - address)) {
      throw new HdfException("a part of its structure lies outside the file");
    }
    ByteBuffer block = storage.readBufferFromAddress(address, (int) length);
    if (checksummed) {
      ChecksumUtils.validateChecksum(block);
      block.rewind().limit((int) length - 4);
    }
    return block.order(ByteOrder.LITTLE_ENDIAN);
  }

  private void read(ByteBuffer block, boolean old, boolean numbered) {
    int prefix = old ? 8 : numbered ? 6 : 4;
    while (block.remaining() >= prefix) {
      int at = block.position();
      int type = old ? block.getChar() : Byte.toUnsignedInt(block.get());
      int length = block.getChar();
      byte flags = block.get();
      ByteBuffer body = block.slice(at + prefix, length).order(ByteOrder.LITTLE_ENDIAN);
      block.position(at + prefix + length);
      external |= type == EXTERNAL_FILES;
      layout = type == LAYOUT ? body : layout;
      fill = type == FILL_VALUE ? body : fill;
      if (type == DATATYPE && (flags & SHARED) != 0) {
        long named = new SharedMessage(body, storage.getSuperblock()).getObjectHeaderAddress();
        messages.add(
            ObjectHeader.readObjectHeader(storage, named).getMessageOfType(DataTypeMessage.class));
      } else if (PARSED.contains(type) && !(type == LAYOUT && isVirtual())) {
        parse(type, flags, body.duplicate());
      }
    }
  }

  private void parse(int type, byte flags, ByteBuffer body) {
    ByteBuffer whole =
        Binary.littleEndian(4 + body.remaining())
            .put((byte) type)
            .putChar((char) body.remaining())
            .put(flags)
            .put(body)
            .flip();
    try {
      Message message = Message.readObjectHeaderV2Message(whole, storage, false);
      messages.add(message);
      if (message instanceof ObjectHeaderContinuationMessage next) {
        continuations.add(next);
      }
    } catch (UnsupportedHdfException unknown) {
      // A type that jhdf does not know is no number, and a dataset's layout is asked for later.
      if (type != DATATYPE && type != ATTRIBUTE && type != LAYOUT) {
        throw unknown;
      }
    }
  }

  <T extends Message> Optional<T> message(Class<T> type) {
    return messages(type).findFirst();
  }

  private <T extends Message> Stream<T> messages(Class<T> type) {
    return messages.stream().filter(type::isInstance).map(type::cast);
  }

  /** The bytes of a dataset's layout message. */
  ByteBuffer layout() {
    return layout.duplicate().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** What a dataset holds where nothing was written, if its author has set that. */
  Optional<Double> fillValue(NumberType type) {
    int at = fill.limit() > 0 && fill.get(0) < 3 ? 8 : 6;
    boolean set = fill.limit() >= at + type.bytes() && fill.getInt(at - 4) == type.bytes();
    return set
        ? Optional.of(type.next(fill.slice(at, type.bytes()).order(type.order())))
        : Optional.empty();
  }

  boolean isVirtual() {
    return layout.limit() > 1 && layout.get(0) >= 4 && layout.get(1) == VIRTUAL;
  }

  /** Whether its numbers are in raw files of their own. */
  boolean isExternal() {
    return external;
  }

  /** Each attribute as jhdf decodes it. */
  Map<String, Object> attributes() {
    List<AttributeMessage> all = new ArrayList<>(messages(AttributeMessage.class).toList());
    message(AttributeInfoMessage.class)
        .filter(info -> info.getFractalHeapAddress() != Constants.UNDEFINED_ADDRESS)
        .ifPresent(
            info -> {
              FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
              new BTreeV2<AttributeNameForIndexedAttributesRecord>(
                      storage, info.getAttributeNameBTreeAddress())
                  .getRecords()
                  .forEach(
                      entry ->
                          all.add(
                              new AttributeMessage(
                                  heap.getId(entry.getHeapId()), storage, entry.getFlags())));
            });
    Map<String, Object> attributes = new HashMap<>();
    for (AttributeMessage attribute : all) {
      // Compounds, such as a scale's list of its users, say nothing of the values.
      if (attribute.getDataBuffer() != null
          && !(attribute.getDataType() instanceof CompoundDataType)) {
        attributes.put(
            attribute.getName(),
            DatasetReader.readDataset(
                attribute.getDataType(),
                attribute.getDataBuffer(),
                attribute.getDataSpace().getDimensions(),
                storage));
      }
    }
    return attributes;
  }

  /** A member of a group: an object at an address, or else a path in this file or another. */
  record Member(String name, long address, String path, String file) {}

  List<Member> members() {
    Optional<SymbolTableMessage> table = message(SymbolTableMessage.class);
    if (table.isPresent()) {
      return members(table.get());
    }
    List<LinkMessage> links = new ArrayList<>(messages(LinkMessage.class).toList());
    message(LinkInfoMessage.class)
        .filter(info -> info.getBTreeNameIndexAddress() != Constants.UNDEFINED_ADDRESS)
        .ifPresent(
            info -> {
              FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
              new BTreeV2<LinkNameForIndexedGroupRecord>(storage, info.getBTreeNameIndexAddress())
                  .getRecords()
                  .forEach(
                      entry ->
                          links.add(
                              LinkMessage.fromBuffer(
                                  heap.getId(entry.getId()), storage.getSuperblock())));
            });
    return links.stream()
        .map(
            link ->
                switch (link.getLinkType()) {
                  case HARD -> new Member(link.getLinkName(), link.getHardLinkAddress(), "", "");
                  case SOFT -> new Member(link.getLinkName(), -1, link.getSoftLink(), "");
                  case EXTERNAL ->
                      new Member(
                          link.getLinkName(), -1, link.getExternalPath(), link.getExternalFile());
                })
        .toList();
  }

  private List<Member> members(SymbolTableMessage table) {
    ByteBuffer names = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
    IntFunction<String> text = offset -> Hdf5File.terminated(names.position(offset));
    return BTreeV1.createGroupBTree(storage, table.getBTreeAddress()).getChildAddresses().stream()
        .flatMap(node -> Stream.of(new GroupSymbolTableNode(storage, node).getSymbolTableEntries()))
        .map(
            entry ->
                entry.getCacheType() == 2
                    ? new Member(
                        text.apply(entry.getLinkNameOffset()),
                        -1,
                        text.apply(entry.getLinkValueOffset()),
                        "")
                    : new Member(
                        text.apply(entry.getLinkNameOffset()),
                        entry.getObjectHeaderAddress(),
                        "",
                        ""))
        .toList();
  }
}
