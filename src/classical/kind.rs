//! The models by name.

crate::choice::choice! {
    ModelKind {
        TensorSvd = "tensor-svd",
        DistMult = "distmult",
        ComplEx = "complex",
        Rescal = "rescal",
        Tucker = "tucker",
        ComplexN3 = "complex-n3",
    }
}
