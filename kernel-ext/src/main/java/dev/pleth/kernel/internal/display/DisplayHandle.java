package dev.pleth.kernel.internal.display;

/** A handle to something that is on show already, and so shows nothing as a cell's value. */
public interface DisplayHandle {}
