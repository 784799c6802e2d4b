//! Two things that serde tells a deserializer only through the type of its visitor.
//!
//! Type names are no stable interface, so tests hold both to the version of serde in use. If a name
//! changed, values would be read as for any other visitor.

use std::any::type_name;

/// Whether the visitor fills serde's own buffer, as it does for `flatten` and for internally tagged
/// and untagged enums. Which type is wanted shows only later, when the buffer is read.
pub fn is_buffer<V>() -> bool {
    let name = type_name::<V>().split('<').next().unwrap_or_default();
    name.starts_with("serde") && name.ends_with("ContentVisitor")
}

/// Whether the visitor was derived. One that asks for a map is that of a struct with `flatten`.
pub fn is_derived<V>() -> bool {
    type_name::<V>().rsplit("::deserialize::").next().is_some_and(|it| it.starts_with("__Visitor"))
}
