tacit_layer(kernel)
