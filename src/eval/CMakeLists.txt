tacit_layer(rewrite)

# The machine's registers are written one at a time, so reading two at once stalls the processor.
target_compile_options(tacit_eval PRIVATE -fno-tree-slp-vectorize -fno-tree-vectorize)
