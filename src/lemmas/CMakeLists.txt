tacit_layer(rewrite eval refute)
