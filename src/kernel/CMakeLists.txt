tacit_layer(theory)
