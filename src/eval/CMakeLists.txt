tacit_layer(rewrite)
