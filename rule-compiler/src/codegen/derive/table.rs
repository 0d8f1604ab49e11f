//! A struct with a field for each entry, so that the compiler checks their names and their privacy.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::Described;
use super::entries::{Entries, Entry, Reading};
use super::layout::Member;
use super::stored::FieldColumn;
use crate::codegen::pairs::paired;
use crate::input::names::{digit_aliases, field_hash, identifier, is_position};

/// An entry, and each name that finds it, its own first.
type Named = (Entry, Vec<String>);

/// The parts of a table.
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
    pub(super) fn own_table(&self, entries: Entries<'_>) -> TokenStream {
        self.table(&self.input.ident.to_string(), &self.owner(), entries).items
    }

    /// The items that make `target` a `Record` that errors call `title`, and its shapes to the depth `__Depth`.
    pub(super) fn table(&self, title: &str, target: &TokenStream, entries: Entries<'_>) -> Reading {
        let (runtime, visibility, shape) = (&self.runtime, &self.input.vis, self.helper("Shape"));
        let (parameters, arguments, bounds) = self.input.generics.split_for_impl();
        let [parameters, bounds] = [self.without_self(&parameters), self.without_self(&bounds)];
        let Entries { methods, others, skipped, .. } = entries;
        let names: Vec<_> = others.iter().chain(&methods).map(|entry| entry.name.clone()).collect();
        let spellings =
            names.iter().zip(digit_aliases(&names)).map(|(name, others)| [vec![name.clone()], others].concat());
        let stored = others.len();
        let entries: Vec<Named> = others.into_iter().chain(methods).zip(spellings).collect();
        let members = self.members(&entries, skipped);
        let layout = self.layout(title, &members, false);
        let generic_shapes = entries.iter().map(|(entry, _)| entry.reading.generic_shape.as_ref());
        let generic = self.generic_fields((title, target), generic_shapes, members);
        let generic_shape = generic.as_ref().map(|_| quote!(#runtime::OfGeneric<#target, __Depth, __Levels>));
        let fullest_shape = generic_shape.clone().unwrap_or_else(|| quote!(#shape<__Depth>));
        // Errors about a table's fields print this name.
        let table = format_ident!("{}InRules", title.replace("r#", "").replace("::", ""), span = Span::call_site());
        let types = self.field_types(&entries);
        let FieldTable { declarations, value, items } = match self.host.is_editor {
            true => self.aliases(&entries, &table),
            false => self.accessors(&entries, &types, &table),
        };
        let composed = (!self.host.is_editor).then(|| self.composed(target, &entries[..stored], &types[..stored]));
        let columns = self.columns(&entries);
        let first_field = (entries.iter().any(|(entry, _)| entry.name == "0"))
            .then(|| quote!(impl #parameters #runtime::HasFirstField for #table #arguments #bounds {}));
        let ways = entries.iter().map(|(entry, _)| &entry.reading.items);
        let items = quote! {
            #[doc(hidden)]
            #visibility struct #table #parameters #bounds { #(#declarations),* }

            #[doc(hidden)]
            #visibility struct #shape<__Depth>(#runtime::PhantomData<__Depth>);

            #[automatically_derived]
            impl<__Depth: #runtime::Depth> #runtime::Shaped for #shape<__Depth> {
                const SHAPE: #runtime::Shape = {
                    use #runtime::Unread as _;
                    #runtime::Shape::with(#runtime::KindId::Record, const { #layout })
                };
            }

            #[automatically_derived]
            impl #parameters #runtime::Record for #target #bounds {
                type Fields = #table #arguments;
                type Shape<__Depth: #runtime::Depth> = #shape<__Depth>;
                type GenericShape<__Depth: #runtime::Depth, __Levels> = #fullest_shape;
                #columns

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
        let shape = quote!(<#shape<__Depth> as #runtime::Shaped>::SHAPE);
        Reading { way: None, shape, generic_shape, type_name: String::new(), items }
    }

    /// The item of `Record` that names the columns, unless each has the name that rules know it by.
    fn columns(&self, entries: &[Named]) -> Option<TokenStream> {
        let runtime = &self.runtime;
        let each = entries.iter().flat_map(|(entry, names)| names.iter().map(|name| (name, &entry.column)));
        let unusual = each.filter_map(|(name, column)| match column {
            FieldColumn::Named(column) if column == name => None,
            FieldColumn::Named(column) => Some(quote!((#name, #runtime::FieldColumn::Named(#column)))),
            FieldColumn::OfOwner => Some(quote!((#name, #runtime::FieldColumn::OfOwner))),
            FieldColumn::Missing => Some(quote!((#name, #runtime::FieldColumn::Missing))),
        });
        let unusual: Vec<_> = unusual.collect();
        let ty = quote!(&'static [(&'static #runtime::str, #runtime::FieldColumn)]);
        (cfg!(feature = "sql") && !unusual.is_empty()).then(|| quote!(const COLUMNS: #ty = &[#(#unusual),*];))
    }

    fn members(&self, entries: &[Named], skipped: Vec<String>) -> Vec<Member> {
        let runtime = &self.runtime;
        let member = |(entry, names): &Named| {
            let spelt = identifier(&entry.name, Span::call_site()).filter(|_| !is_position(&entry.name));
            Member {
                keys: names.iter().map(|name| field_hash(name)).collect(),
                name: spelt.map_or(entry.name.clone(), |name| name.to_string().replace("r#", "")),
                declared: entry.declared.clone(),
                type_name: entry.reading.type_name.clone(),
                shape: entry.reading.shape.clone(),
            }
        };
        let is_free = |name: &String| entries.iter().all(|(_, names)| !names.contains(name));
        let absent = skipped.into_iter().filter(is_free).map(|name| Member {
            keys: vec![field_hash(&name)],
            declared: name.clone(),
            name,
            type_name: String::new(),
            shape: quote!(#runtime::Shape::ABSENT),
        });
        entries.iter().map(member).chain(absent).collect()
    }

    fn field_types(&self, entries: &[Named]) -> Vec<TokenStream> {
        let (runtime, owner) = (&self.runtime, self.owner());
        let field_type = |(Entry { source: (ty, _), reading, .. }, _): &Named| {
            let way = reading.way.iter();
            quote!(#runtime::Field<#owner, #ty #(, #way)*>)
        };
        entries.iter().map(field_type).collect()
    }

    /// The table that rules read through.
    fn accessors(&self, entries: &[Named], types: &[TokenStream], table: &Ident) -> FieldTable {
        let (runtime, owner, mut declarations, mut values) = (&self.runtime, self.owner(), Vec::new(), Vec::new());
        for (named @ (Entry { visibility, source: (_, get), is_redacted, .. }, _), ty) in entries.iter().zip(types) {
            for name in identifiers(named) {
                declarations.push(quote!(#visibility #name: #ty));
                values.push(quote! {
                    #name: #runtime::Field { get: |__owner| #get, redacted: #is_redacted, way: #runtime::PhantomData }
                });
            }
        }
        if declarations.is_empty() {
            declarations.push(quote!(__owner: #runtime::PhantomData<fn(&#owner)>));
            values.push(quote!(__owner: #runtime::PhantomData));
        }
        FieldTable { declarations, value: quote!(&const { #table { #(#values),* } }), items: TokenStream::new() }
    }

    /// Lets `distinct` compare the fields. Its bound is looked at only by a rule that does.
    fn composed(&self, target: &TokenStream, fields: &[Named], types: &[TokenStream]) -> TokenStream {
        let (runtime, owner) = (&self.runtime, self.owner());
        let values = fields.iter().map(|named| identifiers(named).next()).map(|name| quote!(__table.#name));
        let [types, values] = [paired(types), paired(&Vec::from_iter(values))];
        let items = quote! {
            fn compose(__collator: &mut #runtime::Collator<'__rule, '_, '_, #owner>) {
                let __table = <Self as #runtime::Record>::fields();
                #runtime::Parts::add_to(#values, __collator)
            }
        };
        let bound = quote!(#types: #runtime::Parts<'__rule, #owner>);
        self.implement_borrowing(&quote!(#runtime::Composed<'__rule, #owner>), target, &bound, &items)
    }

    /// The table that an editor sees. It leads to the struct itself for the fields that have their own names there.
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
