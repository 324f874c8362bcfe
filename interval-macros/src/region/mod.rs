//! Regions.

pub fn can_go_ahead(operation: crate::operation::Operation) -> bool {
    !matches!(operation, crate::operation::Operation::Bounds)
}
