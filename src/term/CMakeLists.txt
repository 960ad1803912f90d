tacit_layer()
