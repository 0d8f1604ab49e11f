//! A type's fields or variants as a constant, which rules are checked against.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericArgument, PathArguments, Type};

use super::Described;

/// A field or a variant.
pub struct Member {
    /// The hash of its name, and then those of its other spellings.
    pub keys: Vec<u64>,
    /// What rules call it.
    pub name: String,
    pub declared: String,
    pub type_name: String,
    pub shape: TokenStream,
}

/// Whether the type is made of standard ones that rules read, so that the compiler can be spared two questions.
pub fn is_standard(ty: &TokenStream) -> bool {
    const STANDARD: &[&str] =
        &["Option", "String", "Vec", "bool", "i64", "u32", "u64", "i32", "f64", "u8", "u16", "usize"];
    ty.clone().into_iter().all(|tree| match tree {
        TokenTree::Ident(word) => STANDARD.contains(&word.to_string().as_str()),
        TokenTree::Punct(mark) => matches!(mark.as_char(), '<' | '>'),
        _ => false,
    })
}

impl Described<'_> {
    /// A reference to the layout of these members, which come as they are declared.
    pub(super) fn layout(&self, name: &str, members: &[Member], is_ordered: bool) -> TokenStream {
        let runtime = &self.runtime;
        let keyed =
            members.iter().enumerate().flat_map(|(place, member)| member.keys.iter().map(move |key| (*key, place)));
        let mut keyed: Vec<_> = keyed.collect();
        keyed.sort_unstable();
        let members = keyed.into_iter().map(|(key, place)| {
            let Member { name, declared, type_name, shape, .. } = &members[place];
            quote! {
                #runtime::Member { key: #key, place: #place, name: #name, declared: #declared, type_name: #type_name, shape: #shape }
            }
        });
        quote!(&#runtime::Layout { name: #name, members: &[#(#members),*], is_ordered: #is_ordered, fields: #runtime::None })
    }

    /// The shape of a field's type to the depth `__Depth`, unless that type depends on the struct's parameters.
    pub(super) fn shape_of(&self, ty: &Type) -> TokenStream {
        let runtime = &self.runtime;
        let written = || self.spelling(ty);
        match self.concrete(ty.to_token_stream()) {
            Some(ty) if is_standard(&ty) => quote!(#runtime::Probe::<#ty, __Depth>::SHAPE),
            Some(ty) => {
                let (probe, written) = (quote!(#runtime::Probe::<#ty, __Depth>), written());
                let has_arguments = ty.to_string().contains('<');
                let outermost = has_arguments.then(|| quote!(.with_fields_of(#probe::OUTERMOST_GENERIC)));
                quote! {
                    #probe::SHAPE.or_else(#probe::IS_READ, #probe::IS_OPTION, #written)
                        #outermost.with_fields_of(#probe::GENERIC)
                }
            }
            None => quote!(#runtime::Shape::UNKNOWN),
        }
    }

    /// What is inside the lists and wrappers of `ty`, without module paths and `Self`, such as `Id<User>`.
    pub(super) fn spelling(&self, ty: &Type) -> String {
        let (written, own) = (type_name(ty), self.input.ident.to_string());
        let words = written.split_inclusive(['<', '>', ',', ' ']);
        let last_name = |word: &str| match word.rsplit("::").next().unwrap_or(word) {
            name if name.trim_end_matches(['>', ',', ' ']) == "Self" => name.replace("Self", &own),
            name => name.to_owned(),
        };
        words.map(last_name).collect()
    }

    /// `ty` as a constant can name it, if one can.
    pub(super) fn concrete(&self, ty: TokenStream) -> Option<TokenStream> {
        let generics = &self.input.generics;
        let is_parameter = |name: &Ident| {
            generics.type_params().any(|parameter| parameter.ident == *name)
                || generics.const_params().any(|parameter| parameter.ident == *name)
        };
        let (mut named, mut is_lifetime, is_generic) = (TokenStream::new(), false, !generics.params.is_empty());
        for tree in ty {
            let is_quote = matches!(&tree, TokenTree::Punct(mark) if mark.as_char() == '\'');
            named.extend([match tree {
                TokenTree::Ident(name) if is_lifetime => {
                    let is_declared = generics.lifetimes().any(|parameter| parameter.lifetime.ident == name);
                    if is_declared { Ident::new("static", name.span()).into() } else { name.into() }
                }
                TokenTree::Ident(name) if is_parameter(&name) || name == "Self" && is_generic => return None,
                TokenTree::Ident(name) if name == "Self" => self.input.ident.clone().into(),
                // A macro could expand to a parameter.
                TokenTree::Punct(mark) if mark.as_char() == '!' && is_generic => return None,
                TokenTree::Group(group) => Group::new(group.delimiter(), self.concrete(group.stream())?).into(),
                other => other,
            }]);
            is_lifetime = is_quote;
        }
        Some(named)
    }
}

/// The type that is at fault if rules cannot read `ty`: what is inside the wrappers and collections that they can.
pub fn type_name(ty: &Type) -> String {
    const WRAPPERS: &str = "Option Box Rc Arc Cow Vec VecDeque HashSet BTreeSet";
    const KEYS: &str = "String str char bool i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
    let inner = match ty {
        Type::Reference(reference) => Some(&*reference.elem),
        Type::Slice(slice) => Some(&*slice.elem),
        Type::Array(array) => Some(&*array.elem),
        Type::Group(group) => Some(&*group.elem),
        Type::Path(path) => path.path.segments.last().and_then(|last| {
            let PathArguments::AngleBracketed(inside) = &last.arguments else { return None };
            let mut types = inside.args.iter().filter_map(|argument| match argument {
                GenericArgument::Type(ty) => Some(ty),
                _ => None,
            });
            match last.ident.to_string().as_str() {
                "HashMap" | "BTreeMap"
                    if types.next().is_some_and(|key| KEYS.split(' ').any(|known| known == type_name(key))) =>
                {
                    types.next()
                }
                name => types.next().filter(|_| WRAPPERS.split(' ').any(|wrapper| wrapper == name)),
            }
        }),
        _ => None,
    };
    let written = || {
        let spaced = ty.to_token_stream().to_string();
        [(" :: ", "::"), (" < ", "<"), (" >", ">"), (" ,", ",")]
            .iter()
            .fold(spaced, |text, (from, to)| text.replace(from, to))
    };
    inner.map_or_else(written, type_name)
}
