//! The types that a type holds, among which the runtime looks for redacted fields.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Data, Field, GenericArgument, PathArguments, Type};

use super::Described;
use super::attributes::{Attributes, Method, Target};
use super::layout::is_standard;
use super::newtype::is_phantom;

/// The types that are written directly inside `ty`, such as the `Card` of `Json<Card>`.
fn inner_types(ty: &Type) -> Vec<&Type> {
    match ty {
        Type::Reference(reference) => vec![&reference.elem],
        Type::Slice(slice) => vec![&slice.elem],
        Type::Array(array) => vec![&array.elem],
        Type::Group(group) => vec![&group.elem],
        Type::Paren(parenthesized) => vec![&parenthesized.elem],
        Type::Tuple(tuple) => tuple.elems.iter().collect(),
        Type::Path(path) => match path.path.segments.last().map(|last| &last.arguments) {
            Some(PathArguments::AngleBracketed(inside)) => (inside.args.iter())
                .filter_map(|argument| if let GenericArgument::Type(ty) = argument { Some(ty) } else { None })
                .collect(),
            _ => Vec::new(),
        },
        _ => Vec::new(),
    }
}

fn mentions(tokens: TokenStream, name: &Ident) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Ident(word) => word == *name,
        TokenTree::Group(group) => mentions(group.stream(), name),
        _ => false,
    })
}

impl Described<'_> {
    /// The impls of `HasContents`. Skipped fields count, as Rust code can read them.
    pub(super) fn contents(&self, methods: &[Method]) -> TokenStream {
        let runtime = &self.runtime;
        let fields: Vec<&Field> = match &self.input.data {
            Data::Struct(data) => data.fields.iter().collect(),
            Data::Enum(data) => data.variants.iter().flat_map(|variant| &variant.fields).collect(),
            Data::Union(_) => Vec::new(),
        };
        let is_redacted = |attributes, target| Attributes::read(attributes, target, &mut Vec::new()).redact;
        if fields.iter().any(|field| is_redacted(&field.attrs, Target::Field))
            || methods.iter().any(|method| is_redacted(&method.attributes, Target::Method))
        {
            return self.has_contents(None, &[], &quote!(#runtime::Contents::Redacted));
        }
        let mut seen = HashSet::new();
        let types = fields.iter().filter(|field| !is_phantom(field)).map(|field| &field.ty);
        let types: Vec<_> = types.filter(|ty| seen.insert(ty.to_token_stream().to_string())).collect();
        let additions = TokenStream::from_iter(types.iter().filter_map(|ty| self.added_to_search(ty)));
        if additions.is_empty() {
            return self.has_contents(None, &[], &quote!(#runtime::Contents::Plain));
        }
        let own = quote!(#runtime::Contents::Parts(|__search| { use #runtime::Inspect as _; #additions }));
        let parameters = self.input.generics.type_params().map(|parameter| &parameter.ident);
        let held: Vec<_> =
            parameters.filter(|name| types.iter().any(|ty| mentions(ty.to_token_stream(), name))).collect();
        if held.is_empty() {
            return self.has_contents(None, &[], &own);
        }
        // The same code sees more under the bounds on the parameters.
        [self.has_contents(Some(false), &[], &own), self.has_contents(Some(true), &held, &own)].into_iter().collect()
    }

    /// A statement that adds `ty` to `__search`. Of a type that does not derive `Facts`, it adds the type arguments.
    fn added_to_search(&self, ty: &Type) -> Option<TokenStream> {
        if is_standard(&ty.to_token_stream()) {
            return None;
        }
        let runtime = &self.runtime;
        let add = quote!(__search.add((&&&#runtime::Inspector::<#ty>(#runtime::PhantomData)).inspect()));
        let inner = TokenStream::from_iter(inner_types(ty).into_iter().filter_map(|ty| self.added_to_search(ty)));
        Some(if inner.is_empty() { quote!(#add;) } else { quote!(if !#add { #inner }) })
    }

    /// An impl with or without the type `arguments`, or for both. It requires the contents of the `held` parameters.
    fn has_contents(&self, arguments: Option<bool>, held: &[&Ident], contents: &TokenStream) -> TokenStream {
        let (runtime, owner, mut generics) = (&self.runtime, self.owner(), self.input.generics.clone());
        if arguments.is_none() {
            generics.params.push(syn::parse_quote!(const __ARGUMENTS: #runtime::bool));
        }
        let bounds =
            held.iter().map(|name| -> syn::WherePredicate { syn::parse_quote!(#name: #runtime::HasContents<true>) });
        generics.make_where_clause().predicates.extend(bounds);
        let (parameters, _, bounds) = generics.split_for_impl();
        let arguments = arguments.map_or_else(|| quote!(__ARGUMENTS), ToTokens::into_token_stream);
        quote! {
            #[automatically_derived]
            impl #parameters #runtime::HasContents<#arguments> for #owner #bounds {
                const CONTENTS: #runtime::Contents = #contents;
            }
        }
    }
}
