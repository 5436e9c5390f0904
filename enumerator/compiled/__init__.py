"""How kernels are built and cached, and the processor instructions that they use."""
