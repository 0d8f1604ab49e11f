//! Teaching rules to read a type of your own.
//!
//! Structs, newtypes and plain enums need only [`derive(Facts)`](macro@crate::Facts). Implement
//! [`Fact`] by hand for a type that should read as something it computes.

pub mod kind;
mod value;
mod wrappers;

#[doc(hidden)]
pub use kind::{Key, Kind};
pub(crate) use value::{Content, copied_facts};
pub use value::{Owned, Value};

use std::borrow::Borrow;

use crate::map::Keyed;

/// A type that rules can read as one of the language's [kinds](kind).
///
/// ```
/// use rule_runtime::fact::{Fact, Value, kind};
/// use rule_runtime::{Facts, rule};
///
/// struct Address(std::net::Ipv4Addr);
///
/// impl<'a> Fact<'a> for Address {
///     type Kind = kind::text;
///
///     fn read(&'a self) -> Value<'a, kind::text> {
///         Value::new(self.0.to_string())
///     }
/// }
///
/// #[derive(Facts)]
/// struct Visit { from: Address }
///
/// let visit = Visit { from: Address([192, 0, 2, 7].into()) };
/// assert_eq!(rule!(<Visit> from starts with "192.").eval(&visit), Ok(true));
/// ```
#[diagnostic::on_unimplemented(
    message = "rules cannot read `{Self}`",
    label = "its type is `{Self}`",
    note = "if the type is yours, add `#[derive(Facts)]` to it; \
        if not, wrap it in a type that implements `rule_runtime::fact::Fact`",
    note = "`Decimal` needs the `decimal` feature of rule-runtime, and `serde_json::Value` the `json` feature"
)]
pub trait Fact<'a> {
    /// What rules see this type as.
    type Kind: Kind<'a>;

    /// The value: [`Value::new`], [`Value::null`], or the `read` of a part of `self`.
    fn read(&'a self) -> Value<'a, Self::Kind>;

    /// Finds `key` in a map or set keyed by this type, or gives `None` to have it searched in turn.
    #[doc(hidden)]
    #[inline]
    fn find<'m, M: Keyed<Key = Self>>(map: &'m M, key: Key<'_>) -> Option<Option<&'m M::Item>> {
        Self::find_borrowed(map, key)
    }

    /// The same for a map or set keyed by a pointer to this type.
    #[doc(hidden)]
    #[inline]
    fn find_borrowed<'m, M: Keyed<Key: Borrow<Self>>>(_: &'m M, _: Key<'_>) -> Option<Option<&'m M::Item>> {
        None
    }
}
