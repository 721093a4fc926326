"""A second, plain implementation of docs/method.md, which shares no code with the library."""
