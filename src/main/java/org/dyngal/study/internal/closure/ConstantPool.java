package org.dyngal.study.internal.closure;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.internal.hash.Digest;
import org.objectweb.asm.ClassReader;

/** The table of a class file that lists every class, member and string that its code can use. */
final class ConstantPool {
  private static final Pattern TYPE_IN_DESCRIPTOR = Pattern.compile("(?=L([^;<>():.\\x00]+)[;<])");
  private static final int TEXT = 1;
  private static final int CLASS = 7;
  private static final int STRING = 8;
  private static final int FIELD = 9;
  private static final int INTERFACE_METHOD = 11;

  /** A field or method, with the internal name of its class. */
  record MemberName(String owner, String name) {}

  private final byte[] bytes;
  private final ClassReader reader;
  private final char[] buffer;

  ConstantPool(byte[] bytes) {
    this.bytes = bytes;
    reader = new ClassReader(bytes);
    buffer = new char[reader.getMaxStringLength()];
  }

  private Stream<Integer> offsets(int firstTag, int lastTag) {
    return IntStream.range(1, reader.getItemCount())
        .mapToObj(reader::getItem)
        .filter(at -> at > 0 && bytes[at - 1] >= firstTag && bytes[at - 1] <= lastTag);
  }

  private String text(int at) {
    try {
      return DataInputStream.readUTF(
          new DataInputStream(new ByteArrayInputStream(bytes, at, bytes.length - at)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Class<?>> classes(Class<?> from) {
    return Stream.concat(
            offsets(CLASS, CLASS).map(at -> reader.readUTF8(at, buffer)),
            offsets(TEXT, TEXT)
                .flatMap(at -> TYPE_IN_DESCRIPTOR.matcher(text(at)).results())
                .map(match -> match.group(1)))
        .distinct()
        .flatMap(name -> ClassSources.find(name, from).stream())
        .toList();
  }

  List<String> strings() {
    return offsets(STRING, STRING).map(at -> reader.readUTF8(at, buffer)).toList();
  }

  List<MemberName> members() {
    return offsets(FIELD, INTERFACE_METHOD)
        .map(
            at ->
                new MemberName(
                    reader.readClass(at, buffer),
                    reader.readUTF8(reader.getItem(reader.readUnsignedShort(at + 2)), buffer)))
        .toList();
  }

  /** Adds every byte of the class file, with its texts renamed. */
  void addTo(Digest digest, UnaryOperator<String> rename) {
    int from = 0;
    for (int at : offsets(TEXT, TEXT).toList()) {
      digest.addBytes(Arrays.copyOfRange(bytes, from, at)).add(rename.apply(text(at)));
      from = at + 2 + reader.readUnsignedShort(at);
    }
    digest.addBytes(Arrays.copyOfRange(bytes, from, bytes.length));
  }
}
