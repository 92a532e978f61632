"""The asynchronous model, as a layer over the kernel: each of its rounds is one tick of time."""
