# The harness, the benchmark, the examples and the tests of the C interface.
