//! Entries that run the user's code: methods, and fields with an adapter.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Result, Type};

use super::Described;
use super::attributes::Adapter;
use super::entries::Reading;
use super::layout::type_name;
use crate::codegen::rust;
use crate::codegen::traits::Bound;
use crate::diagnostic::Place;

/// A call, and the kind of the value that is made of its result.
pub struct Call {
    pub kind: TokenStream,
    /// What must hold for the kind to exist.
    pub bound: TokenStream,
    /// An expression that gives that value, from a reference in `__source`.
    pub value: TokenStream,
    pub shape: TokenStream,
    /// What the others refer to.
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
    /// If it `has_column`, a filter reads that in its place.
    pub(super) fn method(&self, name: &Ident, result: &Type, has_column: bool) -> Reading {
        let call = self.typed_call(&quote_spanned!(name.span()=> __source.#name()), result, true);
        let shape = &call.shape;
        self.reading(&self.owner(), Call { shape: quote!(#shape.of_method()), ..call }, type_name(result), has_column)
    }

    pub(super) fn adapter(&self, field: &Type, adapter: &Adapter, has_column: bool) -> Result<Reading> {
        let (runtime, call) = (&self.runtime, self.adapter_call(field, adapter, true)?);
        let source = self.without_self(field);
        let Some(result) = &adapter.result else {
            let reading = self.reading(&source, call, String::new(), has_column);
            let way = &reading.way;
            return Ok(Reading { way: Some(quote!(#runtime::Adapted<#way>)), ..reading });
        };
        Ok(self.reading(&source, call, type_name(result), has_column))
    }

    /// Without a store, as in a newtype, the result must be `Immediate`.
    pub(super) fn adapter_call(
        &self,
        field: &Type,
        Adapter { path, result }: &Adapter,
        has_store: bool,
    ) -> Result<Call> {
        let (runtime, span) = (&self.runtime, path.span());
        if let Some(result) = result {
            let path = self.without_self(path);
            return Ok(self.typed_call(&quote_spanned!(span=> #path(__source)), result, has_store));
        }
        let (Some(lasting), Some(path)) =
            (self.concrete(field.to_token_stream()), self.concrete(path.to_token_stream()))
        else {
            let message =
                "this adapter depends on a type parameter, so write what it returns too: `with = function -> Type`";
            return Err(Error::new_spanned(path, message));
        };
        let (code, check) = (self.helper("CODE"), if has_store { Bound::Adaptable } else { Bound::AdaptableContent });
        let call = quote_spanned!(span=> #path(__source));
        let (result, source) = (rust::checked(check, Place::of(span), &[call]), Ident::new("__source", span));
        // Two copies of the call whose errors read alike, so that the compiler reports one.
        let on = |field| quote!({ use #runtime as __rule; let #source: &#field = __source; #result });
        let (result, lasting) = (on(self.without_self(field)), on(lasting));
        let adapter = quote!(&|__source| #lasting);
        let value = match has_store {
            true => quote!({ use #runtime::Kept as _; #runtime::Returned(#result).into_value(__store) }),
            false => quote!(#runtime::Immediate::into_value(#result)),
        };
        let coded = quote!(#runtime::Coded<{ #code.kind }, { #code.id }, { #code.is_list }>);
        Ok(Call {
            kind: quote!(<#coded as #runtime::Decode<'__rule>>::Kind),
            bound: TokenStream::new(),
            value: quote!(#runtime::Encode::encode(#value)),
            shape: quote!(#runtime::shape_of::<__Depth, _, _>(#adapter)),
            items: quote!(const #code: #runtime::Code = #runtime::code_of(#adapter);),
        })
    }

    /// A call whose type is written out.
    fn typed_call(&self, call: &TokenStream, result: &Type, has_store: bool) -> Call {
        let (runtime, written, span, mut borrows) = (&self.runtime, self.without_self(result), call.span(), false);
        let (ty, source) = (with_lifetimes(written.clone(), &mut borrows), Ident::new("__source", span));
        // A reference may coerce, as `&String` does to `&str`.
        let returned = match borrows {
            true => quote!({ let #source = __source; let __result: #written = #call; __result }),
            false => {
                let checked = quote_spanned!(span=> __rule::Returns::<#written>::declared(#call));
                quote!({ use #runtime as __rule; let #source = __source; #checked })
            }
        };
        let is_immediate = match self.concrete(result.to_token_stream()) {
            Some(ty) if !borrows => quote!({ use #runtime::Unread as _; #runtime::Probe::<#ty, ()>::IS_IMMEDIATE }),
            _ => quote!(#borrows),
        };
        let (taker, name, method) = match has_store {
            true => {
                let name = quote!(#runtime::Take<'__rule, #ty>);
                (quote!(#runtime::Taken<#is_immediate>), name, quote!(take(#returned, __store)))
            }
            false => (ty, quote!(#runtime::Immediate<'__rule>), quote!(into_value(#returned))),
        };
        Call {
            kind: quote!(<#taker as #name>::Kind),
            bound: quote!(#taker: #name),
            value: quote!(<#taker as #name>::#method),
            shape: self.shape_of(result),
            items: TokenStream::new(),
        }
    }

    /// A new way to read a `source`.
    fn reading(
        &self,
        source: &TokenStream,
        Call { kind, bound, value, shape, items }: Call,
        type_name: String,
        has_column: bool,
    ) -> Reading {
        let (runtime, visibility, owner, name) = (&self.runtime, &self.input.vis, self.owner(), self.helper("Way"));
        let way = quote!(#name<#owner>);
        let body = quote! {
            type Kind = #kind;

            #[inline]
            fn read(__source: &'__rule #source, __store: &'__rule #runtime::Store) -> #runtime::Value<'__rule, Self::Kind> {
                #value
            }
        };
        let reads = self.implement_borrowing(
            &quote!(#runtime::Reads<'__rule, #source>),
            &way,
            &quote!(#owner: '__rule, #bound),
            &body,
        );
        let declared =
            has_column.then(|| quote!(impl<__Owner: ?::core::marker::Sized> #runtime::Declared for #name<__Owner> {}));
        let items = quote! {
            #declared
            #[doc(hidden)]
            #visibility struct #name<__Owner: ?::core::marker::Sized>(#runtime::PhantomData<__Owner>);
            #items
            #reads
        };
        Reading { way: Some(way), shape, generic_shape: None, type_name, items }
    }
}
