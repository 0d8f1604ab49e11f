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
pub mod optimize;
mod pairs;
mod requirements;
pub mod rust;
#[cfg(feature = "sql")]
pub mod sql;

pub use derive::derive_facts;
pub use requirements::with_trait_error;
