package org.dyngal.projector;

/** A choice of basis functions that changes in time. */
public interface Projector {}
