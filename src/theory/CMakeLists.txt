tacit_layer(term)
