//! Many types as one.

use proc_macro2::TokenStream;
use quote::quote;

/// The parts as a balanced tree of pairs, so that the compiler recurses little.
pub fn paired(parts: &[TokenStream]) -> TokenStream {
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
