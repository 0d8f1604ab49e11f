//! A type's fields or variants as a constant, which rules are checked against.

use std::collections::BTreeMap;

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericArgument, PathArguments, Type};

use super::Described;
use super::serde::InJson;

/// A field or a variant.
pub struct Member {
    /// The hash of its name, and then those of its other spellings.
    pub keys: Vec<u64>,
    /// What rules call it.
    pub name: String,
    pub declared: String,
    pub type_name: String,
    pub shape: TokenStream,
    pub json: InJson,
}

/// Whether `ty` is made only of standard types that rules read, so that rustc need not probe for that.
pub fn is_standard(ty: &TokenStream) -> bool {
    const STANDARD: &[&str] =
        &["Option", "String", "Vec", "bool", "i64", "u32", "u64", "i32", "f64", "u8", "u16", "usize"];
    ty.clone().into_iter().all(|tree| match tree {
        TokenTree::Ident(word) => STANDARD.contains(&word.to_string().as_str()),
        TokenTree::Punct(punct) => matches!(punct.as_char(), '<' | '>'),
        _ => false,
    })
}

/// Each different one of `parts`, with the indexes at which it stands. rustc then checks it only once.
pub fn grouped<'p>(parts: impl IntoIterator<Item = &'p TokenStream>) -> Vec<(&'p TokenStream, Vec<usize>)> {
    let (mut groups, mut numbers) = (Vec::<(_, Vec<_>)>::new(), BTreeMap::new());
    for (index, part) in parts.into_iter().enumerate() {
        let number = *numbers.entry(part.to_string()).or_insert(groups.len());
        groups.extend((number == groups.len()).then(|| (part, Vec::new())));
        groups[number].1.push(index);
    }
    groups
}

/// Each key of each member, with the member's index.
pub fn keys(members: &[Member]) -> impl Iterator<Item = (u64, usize)> {
    members.iter().enumerate().flat_map(|(index, member)| member.keys.iter().map(move |key| (*key, index)))
}

/// The constant `SHAPE` of a struct that has these `members`.
pub fn record_shape(name: &str, members: &[Member]) -> TokenStream {
    let layout = layout(name, members, false);
    quote!(const SHAPE: __rule::Shape = {
        use __rule::Unread as _;
        __rule::Shape::with(__rule::KindId::Record, const #layout)
    };)
}

impl Described<'_> {
    /// The shape of a field's type to the depth `__Depth`, unless that type depends on the struct's parameters.
    pub fn shape_of(&self, ty: &Type) -> TokenStream {
        let written = || self.spelling(ty);
        match self.concrete(ty) {
            Some(ty) if is_standard(&ty) => quote!(__rule::Probe::<#ty, __Depth>::SHAPE),
            Some(ty) => {
                let (probe, written) = (quote!(__rule::Probe::<#ty, __Depth>), written());
                let has_arguments = ty.to_string().contains('<');
                let outermost = has_arguments.then(|| quote!(.with_fields_of(#probe::OUTERMOST_GENERIC)));
                quote! {
                    #probe::SHAPE.or_else(#probe::IS_READ, #probe::IS_OPTION, #written)
                        #outermost.with_fields_of(#probe::GENERIC)
                }
            }
            None => quote!(__rule::Shape::UNKNOWN),
        }
    }

    /// What is inside the lists and wrappers of `ty`, without module paths and `Self`, such as `Id<User>`.
    pub fn spelling(&self, ty: &Type) -> String {
        let (written, owner) = (type_name(ty), self.input.ident.to_string());
        let words = written.split_inclusive(['<', '>', ',', ' ']);
        let last_name = |word: &str| match word.rsplit("::").next().unwrap_or(word) {
            name if name.trim_end_matches(['>', ',', ' ']) == "Self" => name.replace("Self", &owner),
            name => name.to_owned(),
        };
        words.map(last_name).collect()
    }

    /// `ty` as a constant can name it, with `'static` for lifetimes. `None` if it may use a type or const parameter.
    pub fn concrete(&self, ty: &impl ToTokens) -> Option<TokenStream> {
        let generics = &self.input.generics;
        let is_parameter = |name: &Ident| {
            generics.type_params().any(|parameter| parameter.ident == *name)
                || generics.const_params().any(|parameter| parameter.ident == *name)
        };
        let (mut named, mut is_lifetime, is_generic) = (TokenStream::new(), false, !generics.params.is_empty());
        for tree in ty.to_token_stream() {
            let is_quote = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '\'');
            named.extend([match tree {
                TokenTree::Ident(name) if is_lifetime => {
                    let is_declared = generics.lifetimes().any(|parameter| parameter.lifetime.ident == name);
                    if is_declared { Ident::new("static", name.span()).into() } else { name.into() }
                }
                TokenTree::Ident(name) if is_parameter(&name) || name == "Self" && is_generic => return None,
                TokenTree::Ident(name) if name == "Self" => self.input.ident.clone().into(),
                // A macro could expand to a parameter.
                TokenTree::Punct(punct) if punct.as_char() == '!' && is_generic => return None,
                TokenTree::Group(group) => Group::new(group.delimiter(), self.concrete(&group.stream())?).into(),
                other => other,
            }]);
            is_lifetime = is_quote;
        }
        Some(named)
    }
}

/// The type to blame if rules cannot read `ty`, such as the `Card` of `Option<Vec<Card>>`.
pub fn type_name(ty: &Type) -> String {
    const WRAPPERS: &str = "Option Box Rc Arc Cow Vec VecDeque HashSet BTreeSet";
    const KEYS: &str = "String str char bool i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
    let mut types = inner_types(ty).into_iter();
    let is_key = |key| KEYS.split(' ').any(|known| known == type_name(key));
    let inner = match ty {
        Type::Paren(_) | Type::Tuple(_) => None,
        Type::Path(path) => path.path.segments.last().and_then(|last| match last.ident.to_string().as_str() {
            "HashMap" | "BTreeMap" if types.next().is_some_and(is_key) => types.next(),
            name => types.next().filter(|_| WRAPPERS.split(' ').any(|wrapper| wrapper == name)),
        }),
        _ => types.next(),
    };
    let spacing = [(" :: ", "::"), (" < ", "<"), (" >", ">"), (" ,", ",")];
    let written = || spacing.iter().fold(ty.to_token_stream().to_string(), |text, (from, to)| text.replace(from, to));
    inner.map_or_else(written, type_name)
}

/// The types that are written directly inside `ty`, such as the `Card` of `Json<Card>`.
pub fn inner_types(ty: &Type) -> Vec<&Type> {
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

/// A block that gives a reference to the `Layout` of `members`, which are in order of declaration.
pub fn layout(name: &str, members: &[Member], is_ordered: bool) -> TokenStream {
    let mut keyed: Vec<_> = keys(members).collect();
    keyed.sort_unstable();
    let (mut shapes, mut locals) =
        (Vec::from_iter(members.iter().map(|member| member.shape.clone())), TokenStream::new());
    for (group, (shape, indexes)) in grouped(members.iter().map(|member| &member.shape)).into_iter().enumerate() {
        if indexes.len() > 1 {
            let local = format_ident!("__shape{group}");
            locals.extend(quote!(let #local = #shape;));
            indexes.into_iter().for_each(|index| shapes[index] = local.to_token_stream());
        }
    }
    let is_as_declared =
        members.iter().all(|member| matches!(&member.json, InJson::Named(name) if *name == member.declared));
    let json = members.iter().filter(|_| !is_as_declared).map(|member| &member.json);
    let members = keyed.into_iter().map(|(key, index)| {
        let (Member { name, declared, type_name, .. }, shape) = (&members[index], &shapes[index]);
        quote! {
            __rule::Member { key: #key, index: #index, name: #name, declared: #declared, type_name: #type_name, shape: #shape }
        }
    });
    quote!({
        #locals
        &__rule::Layout {
            name: #name, members: &[#(#members),*], is_ordered: #is_ordered, fields: __rule::None, json: &[#(#json),*]
        }
    })
}
