//! Entries that run the user's code: methods, and fields with an adapter.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Result, Type};

use super::Described;
use super::attributes::Adapter;
use super::entries::Reading;
use super::layout::type_name;
use crate::codegen::{Bound, rust};
use crate::diagnostic::Place;

/// The code that calls a method or an adapter, and makes a rule's value of the result.
pub struct Call {
    pub kind: TokenStream,
    /// The `where` bound that `kind` needs.
    pub bound: TokenStream,
    /// An expression for the value. It reads the reference `__source`.
    pub value: TokenStream,
    pub shape: TokenStream,
    /// Items that the other fields refer to.
    pub items: TokenStream,
}

/// Gives each lifetime that `ty` leaves out the name `'__rule`, and notes whether it has any at all.
fn with_lifetimes(ty: TokenStream, borrows: &mut bool) -> TokenStream {
    let (mut named, mut trees) = (TokenStream::new(), ty.into_iter().peekable());
    let is = |tree: &TokenTree, text: &str| !matches!(tree, TokenTree::Group(_)) && tree.to_string() == text;
    while let Some(tree) = trees.next() {
        *borrows |= is(&tree, "&") || is(&tree, "'");
        named.extend(match &tree {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), with_lifetimes(group.stream(), borrows)).into_token_stream()
            }
            _ if is(&tree, "&") && !trees.peek().is_some_and(|next| is(next, "'")) => quote!(#tree '__rule),
            _ if is(&tree, "'") && trees.next_if(|next| is(next, "_")).is_some() => quote!('__rule),
            _ => tree.into_token_stream(),
        });
    }
    named
}

impl Described<'_> {
    /// If the method `has_column`, a filter reads that column instead of calling it.
    pub fn method(&self, name: &Ident, result: &Type, has_column: bool) -> Reading {
        let call = self.typed_call(&quote_spanned!(name.span()=> __source.#name()), result, true);
        let shape = &call.shape;
        self.reading(&self.owner(), Call { shape: quote!(#shape.of_method()), ..call }, type_name(result), has_column)
    }

    pub fn adapter(&self, field: &Type, adapter: &Adapter, has_column: bool) -> Result<Reading> {
        let call = self.adapter_call(field, adapter, true)?;
        let source = self.without_self(field);
        let Some(result) = &adapter.result else {
            let reading = self.reading(&source, call, String::new(), has_column);
            let way = &reading.way;
            return Ok(Reading { way: Some(quote!(__rule::Adapted<#way>)), ..reading });
        };
        Ok(self.reading(&source, call, type_name(result), has_column))
    }

    /// Without a store, as in a newtype, the result must be `Immediate`.
    pub fn adapter_call(&self, field: &Type, Adapter { path, result }: &Adapter, has_store: bool) -> Result<Call> {
        let span = path.span();
        if let Some(result) = result {
            let path = self.without_self(path);
            return Ok(self.typed_call(&quote_spanned!(span=> #path(__source)), result, has_store));
        }
        let (Some(concrete), Some(path)) = (self.concrete(field), self.concrete(path)) else {
            let message =
                "this adapter depends on a type parameter, so write what it returns too: `with = function -> Type`";
            return Err(Error::new_spanned(path, message));
        };
        let (code, check) = (self.helper("CODE"), if has_store { Bound::Adaptable } else { Bound::AdaptableContent });
        let call = quote_spanned!(span=> #path(__source));
        let (result, source) = (rust::checked(check, Place::of(span), &[call]), Ident::new("__source", span));
        // Both copies of the call give the same errors, so rustc reports each once.
        let on = |field| quote!({ let #source: &#field = __source; #result });
        let (result, concrete) = (on(self.without_self(field)), on(concrete));
        let adapter = quote!(&|__source| #concrete);
        let value = match has_store {
            true => quote!({ use __rule::Kept as _; __rule::Returned(#result).into_value(__store) }),
            false => quote!(__rule::Immediate::into_value(#result)),
        };
        let coded = quote!(__rule::Coded<{ #code.kind }, { #code.id }, { #code.is_list }>);
        Ok(Call {
            kind: quote!(<#coded as __rule::Decode<'__rule>>::Kind),
            bound: TokenStream::new(),
            value: quote!(__rule::Encode::encode(#value)),
            shape: quote!(__rule::shape_of::<__Depth, _, _>(#adapter)),
            items: quote!(const #code: __rule::Code = __rule::code_of(#adapter);),
        })
    }

    /// A call whose `result` type the user has written.
    fn typed_call(&self, call: &TokenStream, result: &Type, has_store: bool) -> Call {
        let (written, span, mut borrows) = (self.without_self(result), call.span(), false);
        let (ty, source) = (with_lifetimes(written.clone(), &mut borrows), Ident::new("__source", span));
        // A reference may coerce, as `&String` does to `&str`.
        let returned = match borrows {
            true => quote!({ let #source = __source; let __result: #written = #call; __result }),
            false => {
                let checked = quote_spanned!(span=> __rule::Returns::<#written>::declared(#call));
                quote!({ let #source = __source; #checked })
            }
        };
        let is_immediate = match self.concrete(result) {
            Some(ty) if !borrows => quote!({ use __rule::Unread as _; __rule::Probe::<#ty, ()>::IS_IMMEDIATE }),
            _ => quote!(#borrows),
        };
        let (taker, name, method) = match has_store {
            true => (
                quote!(__rule::Taken<#is_immediate>),
                quote!(__rule::Take<'__rule, #ty>),
                quote!(take(#returned, __store)),
            ),
            false => (ty, quote!(__rule::Immediate<'__rule>), quote!(into_value(#returned))),
        };
        Call {
            kind: quote!(<#taker as #name>::Kind),
            bound: quote!(#taker: #name),
            value: quote!(<#taker as #name>::#method),
            shape: self.shape_of(result),
            items: TokenStream::new(),
        }
    }

    /// Declares a type that implements `Reads` for `source` by making `call`.
    fn reading(&self, source: &TokenStream, call: Call, type_name: String, has_column: bool) -> Reading {
        let Call { kind, bound, value, shape, items } = call;
        let (visibility, owner, name) = (&self.input.vis, self.owner(), self.helper("Way"));
        let way = quote!(#name<#owner>);
        let body = quote! {
            type Kind = #kind;

            #[inline]
            fn read(__source: &'__rule #source, __store: &'__rule __rule::Store) -> __rule::Value<'__rule, Self::Kind> {
                #value
            }
        };
        let header = self.borrowing_impl(&quote!(__rule::Reads<'__rule, #source>), &way);
        let declared =
            has_column.then(|| quote!(impl<__Owner: ?::core::marker::Sized> __rule::Declared for #name<__Owner> {}));
        let items = quote! {
            #declared
            #[doc(hidden)]
            #visibility struct #name<__Owner: ?::core::marker::Sized>(__rule::PhantomData<__Owner>);
            #items
            #header #owner: '__rule, #bound { #body }
        };
        Reading { way: Some(way), shape, generic_shape: None, type_name, items }
    }
}
