tacit_layer(completion ground order syntax)
