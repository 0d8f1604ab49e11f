//! x
mod shared;
use proc_macro::TokenStream;
/// x
#[proc_macro]
pub fn shared_modules(_: TokenStream) -> TokenStream {
    shared::source().parse().unwrap()
}
/// x
#[proc_macro_attribute]
pub fn requirement(_: TokenStream, i: TokenStream) -> TokenStream {
    i
}
/// x
#[proc_macro]
pub fn rule(i: TokenStream) -> TokenStream {
    i
}
/// x
#[proc_macro]
pub fn formula(i: TokenStream) -> TokenStream {
    i
}
/// x
#[proc_macro]
pub fn include_rule(i: TokenStream) -> TokenStream {
    i
}
/// x
#[proc_macro_derive(Facts)]
pub fn facts(i: TokenStream) -> TokenStream {
    i
}
