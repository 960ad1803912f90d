tacit_layer(lemmas ground check completion)
