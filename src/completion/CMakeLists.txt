tacit_layer(order kernel)
