//! Writes what the macros expand to.

/// Like `quote!`, with locals that the user's code cannot see, and errors shown at `$span` if given.
macro_rules! code {
    (at $span:expr => $($tokens:tt)*) => {
        quote::quote_spanned!(proc_macro2::Span::mixed_site().located_at($span)=> $($tokens)*)
    };
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod derive;
pub mod editor;
mod optimize;
mod rows;
pub mod rust;
#[cfg(feature = "sql")]
pub mod sql;
mod traits;

pub use derive::derive_facts;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
pub use rows::uses_of_language_rows;
use traits::Bound;
pub use traits::with_trait_error;

/// An identifier that the user's code can neither see nor shadow.
fn name(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// A path such as `text::lower`.
fn path(path: &str) -> TokenStream {
    let segments = path.split("::").map(name);
    code!(#(#segments)::*)
}

/// The code of an `Option` that holds the code `value`.
fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| code!(__rule::None), |value| code!(__rule::Some(#value)))
}

/// Types or values as a balanced tree of pairs, such as `(A, (B, C))`, so that rustc recurses little.
fn paired(parts: &[TokenStream]) -> TokenStream {
    match parts {
        [] => quote!(()),
        [only] => only.clone(),
        _ => {
            let (left, right) = parts.split_at(parts.len() / 2);
            let (left, right) = (paired(left), paired(right));
            quote!((#left, #right))
        }
    }
}
