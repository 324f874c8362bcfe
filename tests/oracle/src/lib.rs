//! Exact reference arithmetic that shares no code with the product.
