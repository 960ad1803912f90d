tacit_layer(eval)
