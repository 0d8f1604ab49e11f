//! A struct with a field for each entry, so that rustc checks their names and their privacy.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

use super::Described;
use super::entries::{Entries, Entry, Reading};
use super::layout::{Member, grouped, record_shape};
use super::serde::InJson;
use super::stored::FieldColumn;
use crate::codegen::paired;
use crate::input::names::{digit_aliases, field_hash, identifier, is_position};

/// An entry and its spellings, of which the first is its name.
type Named = (Entry, Vec<String>);

struct FieldTable {
    declarations: Vec<TokenStream>,
    /// A reference to its one value.
    value: TokenStream,
    items: TokenStream,
}

/// The macro's hygiene keeps lints off an entry that no rule reads. The location serves editors.
fn identifiers((entry, names): &Named) -> impl Iterator<Item = Ident> {
    names.iter().filter_map(|name| identifier(name, Span::call_site().located_at(entry.span)))
}

impl Described<'_> {
    /// The table of the type itself.
    pub fn own_table(&self, entries: Entries<'_>) -> TokenStream {
        self.table(&self.input.ident.to_string(), &self.owner(), entries).items
    }

    /// The items that make `target` a `Record`, and its shapes to the depth `__Depth`. Errors call it `title`.
    pub fn table(&self, title: &str, target: &TokenStream, entries: Entries<'_>) -> Reading {
        let (visibility, shape) = (&self.input.vis, self.helper("Shape"));
        let (parameters, arguments, bounds) = self.input.generics.split_for_impl();
        let [parameters, bounds] = [self.without_self(&parameters), self.without_self(&bounds)];
        let Entries { methods, others, skipped, .. } = entries;
        let names: Vec<_> = others.iter().chain(&methods).map(|entry| entry.name.clone()).collect();
        let spellings =
            names.iter().zip(digit_aliases(&names)).map(|(name, others)| [vec![name.clone()], others].concat());
        let stored = others.len();
        let entries: Vec<Named> = others.into_iter().chain(methods).zip(spellings).collect();
        let members = members(&entries, skipped);
        let shape_constant = record_shape(title, &members);
        let generic_shapes = entries.iter().map(|(entry, _)| entry.reading.generic_shape.as_ref());
        let generic = self.generic_fields((title, target), generic_shapes, members);
        let generic_shape = generic.as_ref().map(|_| quote!(__rule::OfGeneric<#target, __Depth, __Levels>));
        let fullest_shape = generic_shape.clone().unwrap_or_else(|| quote!(#shape<__Depth>));
        // Errors about a table's fields print this name.
        let table = format_ident!("{}InRules", title.replace("r#", "").replace("::", ""), span = Span::call_site());
        let owner = self.owner();
        let field_type = |(Entry { source: (ty, _), reading, .. }, _): &Named| {
            let way = reading.way.iter();
            quote!(__rule::Field<#owner, #ty #(, #way)*>)
        };
        let types: Vec<_> = entries.iter().map(field_type).collect();
        let FieldTable { declarations, value, items } = match self.host.is_editor {
            true => self.aliases(&entries, &table),
            false => self.accessors(&entries, &types, &table),
        };
        let composed = (!self.host.is_editor).then(|| self.composed(target, &entries[..stored], &types[..stored]));
        let (columns, table_name) = (columns(&entries), self.table_name());
        let first_field = (entries.iter().any(|(entry, _)| entry.name == "0"))
            .then(|| quote!(impl #parameters __rule::HasFirstField for #table #arguments #bounds {}));
        let ways = entries.iter().map(|(entry, _)| &entry.reading.items);
        let items = quote! {
            #[doc(hidden)]
            #visibility struct #table #parameters #bounds { #(#declarations),* }

            #[doc(hidden)]
            #visibility struct #shape<__Depth>(__rule::PhantomData<__Depth>);

            #[automatically_derived]
            impl<__Depth: __rule::Depth> __rule::Shaped for #shape<__Depth> { #shape_constant }

            #[automatically_derived]
            impl #parameters __rule::Record for #target #bounds {
                type Fields = #table #arguments;
                type Shape<__Depth: __rule::Depth> = #shape<__Depth>;
                type GenericShape<__Depth: __rule::Depth, __Levels> = #fullest_shape;
                #columns
                #table_name
                #[inline]
                fn fields<'__rule>() -> &'__rule #table #arguments where Self: '__rule {
                    #value
                }
            }

            #items
            #composed
            #first_field
            #generic
            #(#ways)*
        };
        let shape = quote!(<#shape<__Depth> as __rule::Shaped>::SHAPE);
        Reading { way: None, shape, generic_shape, type_name: String::new(), items }
    }

    /// The table that rules read through.
    fn accessors(&self, entries: &[Named], types: &[TokenStream], table: &Ident) -> FieldTable {
        let (owner, mut declarations, mut values) = (self.owner(), Vec::new(), Vec::new());
        for (named @ (Entry { visibility, .. }, _), ty) in entries.iter().zip(types) {
            declarations.extend(identifiers(named).map(|name| quote!(#visibility #name: #ty)));
        }
        let mut getters = TokenStream::new();
        for (group, (ty, indexes)) in grouped(types).into_iter().enumerate() {
            if let [only] = indexes[..] {
                let named @ (Entry { source: (_, get), is_redacted, .. }, _) = &entries[only];
                let number = u32::from(*is_redacted);
                let field = quote!(__rule::Field { get: |__owner, _| #get, number: #number, way: __rule::PhantomData });
                values.extend(identifiers(named).map(|name| quote!(#name: #field)));
                continue;
            }
            let (shared, mut arms) = (format_ident!("__field{group}"), TokenStream::new());
            for (position, &index) in indexes.iter().enumerate() {
                let named @ (Entry { source: (_, get), is_redacted, .. }, _) = &entries[index];
                let number = Literal::usize_unsuffixed(2 * position + usize::from(*is_redacted));
                arms.extend(if position + 1 < indexes.len() { quote!(#number => #get,) } else { quote!(_ => #get) });
                values
                    .extend(identifiers(named).map(|name| quote!(#name: __rule::Field { number: #number, ..#shared })));
            }
            getters.extend(quote! {
                let #shared: #ty = __rule::Field {
                    get: |__owner, __number| match __number { #arms }, number: 0, way: __rule::PhantomData,
                };
            });
        }
        if declarations.is_empty() {
            declarations.push(quote!(__owner: __rule::PhantomData<fn(&#owner)>));
            values.push(quote!(__owner: __rule::PhantomData));
        }
        let value = quote!(&const { #getters #table { #(#values),* } });
        FieldTable { declarations, value, items: TokenStream::new() }
    }

    /// Implements `Composed`, so that `distinct` can compare the fields. Only a rule that does so checks the bound.
    fn composed(&self, target: &TokenStream, fields: &[Named], types: &[TokenStream]) -> TokenStream {
        let arrays = grouped(types).into_iter().map(|(ty, indexes)| {
            let (names, count) = (indexes.iter().map(|index| identifiers(&fields[*index]).next()), indexes.len());
            match count {
                1 => (ty.clone(), quote!(#(__table.#names)*)),
                _ => (quote!([#ty; #count]), quote!([#(__table.#names),*])),
            }
        });
        let (owner, (types, values)): (_, (Vec<_>, Vec<_>)) = (self.owner(), arrays.unzip());
        let [types, values] = [paired(&types), paired(&values)];
        let header = self.borrowing_impl(&quote!(__rule::Composed<'__rule, #owner>), target);
        quote!(#header #types: __rule::Parts<'__rule, #owner> {
            fn compose(__collator: &mut __rule::Collator<'__rule, '_, '_, #owner>) {
                let __table = <Self as __rule::Record>::fields();
                __rule::Parts::add_to(#values, __collator)
            }
        })
    }

    /// The table that an editor sees. It derefs to the struct, for the fields that have the same name there.
    fn aliases(&self, entries: &[Named], table: &Ident) -> FieldTable {
        let others = entries.iter().filter(|(entry, _)| !entry.is_field);
        let declarations = others.map(|named @ (Entry { visibility, comments, shown, .. }, _)| {
            let name = identifiers(named).next();
            quote!(#(#comments)* #visibility #name: #shown)
        });
        let (owner, (parameters, arguments, bounds)) = (self.owner(), self.input.generics.split_for_impl());
        let items = quote! {
            impl #parameters ::core::ops::Deref for #table #arguments #bounds {
                type Target = #owner;
                fn deref(&self) -> &#owner { loop {} }
            }
        };
        FieldTable { declarations: declarations.collect(), value: quote!(loop {}), items }
    }
}

/// The item of `Record` that names the columns, unless each has the name that rules know it by.
fn columns(entries: &[Named]) -> Option<TokenStream> {
    let each = entries.iter().flat_map(|(entry, names)| names.iter().map(|name| (name, &entry.column)));
    let unusual = each.filter_map(|(name, column)| match column {
        FieldColumn::Named(column) if column == name => None,
        _ => Some(quote!((#name, #column))),
    });
    let unusual: Vec<_> = unusual.collect();
    let ty = quote!(&'static [(&'static __rule::str, __rule::FieldColumn)]);
    (cfg!(feature = "sql") && !unusual.is_empty()).then(|| quote!(const COLUMNS: #ty = &[#(#unusual),*];))
}

fn members(entries: &[Named], skipped: Vec<String>) -> Vec<Member> {
    let member = |(entry, names): &Named| {
        let spelt = identifier(&entry.name, Span::call_site()).filter(|_| !is_position(&entry.name));
        Member {
            keys: names.iter().map(|name| field_hash(name)).collect(),
            name: spelt.map_or(entry.name.clone(), |name| name.to_string().replace("r#", "")),
            declared: entry.declared.clone(),
            type_name: entry.reading.type_name.clone(),
            shape: entry.reading.shape.clone(),
            json: entry.json.clone(),
        }
    };
    let is_free = |name: &String| entries.iter().all(|(_, names)| !names.contains(name));
    let absent = skipped.into_iter().filter(is_free).map(|name| Member {
        keys: vec![field_hash(&name)],
        declared: name.clone(),
        json: InJson::Named(name.clone()),
        name,
        type_name: String::new(),
        shape: quote!(__rule::Shape::ABSENT),
    });
    entries.iter().map(member).chain(absent).collect()
}
