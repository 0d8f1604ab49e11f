//! How a database stores a type: the column of each field, and what a column holds for each variant.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Attribute, Data, DataEnum, Error, Field, LitStr, Result};

use super::attributes::{Attributes, Target};
use super::forms::Stored;
use super::join::Join;
use super::{Described, sqlx};
use crate::codegen::optional;

/// Where a filter finds a field. It mirrors the runtime's `FieldColumn`.
pub enum FieldColumn {
    Named(String),
    OfOwner,
    Flattened,
    Json(String),
    /// With the column that holds its values, unless they are structs.
    Joined(Join, Option<String>),
    Missing,
}

impl ToTokens for FieldColumn {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let variant = match self {
            Self::Named(name) => quote!(Named(#name)),
            Self::OfOwner => quote!(OfOwner),
            Self::Flattened => quote!(Flattened),
            Self::Json(name) => quote!(Json(#name)),
            Self::Joined(Join { table, keys }, column) => {
                let (keys, column) = (
                    keys.iter().map(|(theirs, ours)| quote!((#theirs, #ours))),
                    optional(column.as_ref().map(|name| quote!(#name))),
                );
                quote!(Joined(&__rule::Join { table: &[#(#table),*], keys: &[#(#keys),*], column: #column }))
            }
            Self::Missing => quote!(Missing),
        };
        tokens.extend(quote!(__rule::FieldColumn::#variant));
    }
}

/// The integer type in `#[repr(...)]`.
fn integer_repr(attributes: &[Attribute]) -> Option<Ident> {
    let is_integer = |name: &Ident| name.to_string().starts_with(['i', 'u']);
    sqlx::entries(attributes, "repr").find_map(|entry| entry.path().get_ident().cloned().filter(is_integer))
}

impl Described<'_> {
    /// The column of a struct's field, which Rust calls `member`.
    pub fn field_column(&self, field: &Field, member: &impl ToTokens, options: &Attributes) -> FieldColumn {
        let (name, owner) = (options.column_of(member), &self.input.attrs);
        match &options.join {
            Some(join) => {
                let keys = join.keys.iter().map(|(theirs, ours)| (theirs.clone(), self.own_column(ours))).collect();
                FieldColumn::Joined(Join { keys, ..join.clone() }, options.column.as_ref().map(LitStr::value))
            }
            _ if options.column.is_some() => FieldColumn::Named(name),
            _ if options.flatten || sqlx::has(&field.attrs, "flatten") => FieldColumn::Flattened,
            _ if sqlx::has(&field.attrs, "skip") => FieldColumn::Missing,
            _ if sqlx::has(&field.attrs, "json") => FieldColumn::Json(sqlx::name(&name, &field.attrs, owner)),
            _ if sqlx::has(owner, "transparent") => FieldColumn::OfOwner,
            _ => FieldColumn::Named(sqlx::name(&name, &field.attrs, owner)),
        }
    }

    /// The column that a join calls `name`. If no field has such a column but one has that name, it is that field's.
    fn own_column(&self, name: &str) -> String {
        let Data::Struct(data) = &self.input.data else { return name.into() };
        let columns = data.fields.iter().filter_map(|field| {
            let (options, member) =
                (Attributes::read(&field.attrs, Target::Field, &mut Vec::new()), field.ident.as_ref()?);
            let column = options.join.is_none().then(|| self.field_column(field, member, &options))?;
            if let FieldColumn::Named(column) = column { Some((member.unraw(), column)) } else { None }
        });
        let meant =
            columns.filter(|(field, column)| field == name || column == name).min_by_key(|(_, column)| column != name);
        meant.map_or_else(|| name.into(), |(_, column)| column)
    }

    /// The item of `Record` for `#[rule(table = "...")]`.
    pub fn table_name(&self) -> Option<TokenStream> {
        let name = Attributes::read(&self.input.attrs, Target::Struct, &mut Vec::new()).table?;
        Some(quote!(const TABLE: ::core::option::Option<&'static __rule::str> = __rule::Some(#name);))
    }

    /// Implements `StoredEnum`, if the attributes say how all variants are stored. `columns` has one entry a variant.
    pub fn stored_enum(
        &self,
        data: &DataEnum,
        stored: Option<Stored>,
        columns: &[Option<LitStr>],
    ) -> Result<Option<TokenStream>> {
        if !cfg!(feature = "sql") {
            return Ok(None);
        }
        let owner = &self.input.attrs;
        let mut all_attributes = data.variants.iter().flat_map(|variant| &variant.attrs).chain(owner);
        let has_sqlx = all_attributes.any(|attribute| attribute.path().is_ident("sqlx"));
        let sqlx_has_numbers = has_sqlx && integer_repr(owner).is_some();
        let has_numbers = stored.map_or(sqlx_has_numbers, |stored| matches!(stored, Stored::Discriminant));

        let (mut texts, mut taken) = (Vec::new(), HashMap::new());
        for (variant, column) in data.variants.iter().zip(columns) {
            let by_sqlx = has_sqlx && !sqlx_has_numbers;
            let by_sqlx = by_sqlx.then(|| sqlx::name(&variant.ident.to_string(), &variant.attrs, owner));
            let text = match (column, stored) {
                (Some(column), _) if has_numbers && (stored.is_some() || columns.iter().any(Option::is_none)) => {
                    let message = "this enum is stored as its discriminants; remove `column`, and write `= 3` or \
                                   another number after the variant";
                    return Err(Error::new(column.span(), message));
                }
                (Some(column), _) => Some(column.value()),
                (None, None) => by_sqlx,
                (None, Some(stored)) => {
                    let declared = variant.ident.unraw().to_string();
                    let text = if let Stored::Text(in_case) = stored { Some(in_case(&declared)) } else { None };
                    if has_sqlx && text != by_sqlx {
                        return Err(disagreement(&variant.ident, text, by_sqlx));
                    }
                    text
                }
            };
            let Some(text) = text else { continue };
            let span = column.as_ref().map(LitStr::span).or(stored.map(|_| variant.ident.span()));
            match taken.insert(text.clone(), span).map(|earlier| span.or(earlier)) {
                Some(Some(span)) => {
                    let message = format!("a column would hold {text:?} for two variants; give each a name of its own");
                    return Err(Error::new(span, message));
                }
                // sqlx allows two variants one name, and an enum that no filter reads must still build.
                Some(None) => return Ok(None),
                None => texts.push(text),
            }
        }

        let form = match texts.len() == data.variants.len() {
            true => quote!(Texts(&[#(#texts),*])),
            false if has_numbers => {
                let numbers = self.discriminants(data);
                quote!(Numbers(const { &[#(#numbers),*] }))
            }
            false => return Ok(None),
        };
        let item = quote!(const FORM: __rule::sql::StoredForm = __rule::sql::StoredForm::#form;);
        Ok(Some(self.implement(&quote!(__rule::sql::StoredEnum), &item)))
    }

    /// Code for each variant's discriminant, as an `i128`. A cast would not do, as a variant with data has none.
    fn discriminants(&self, data: &DataEnum) -> Vec<TokenStream> {
        let repr = integer_repr(&self.input.attrs).unwrap_or_else(|| format_ident!("isize"));
        let (mut last_written, mut steps) = (quote!(0), -1_i128);
        let each = data.variants.iter().map(|variant| {
            steps += 1;
            if let Some((_, written)) = &variant.discriminant {
                (last_written, steps) = (written.to_token_stream(), 0);
            }
            quote!(::core::convert::identity::<#repr>(#last_written) as ::core::primitive::i128 + #steps)
        });
        each.collect()
    }
}

/// The error for a variant that `stored` and sqlx give different forms. `None` is the discriminant.
fn disagreement(variant: &Ident, by_rule: Option<String>, by_sqlx: Option<String>) -> Error {
    let [by_rule, by_sqlx] =
        [by_rule, by_sqlx].map(|text| text.map_or("its discriminant".into(), |text| format!("{text:?}")));
    let message = format!(
        "`stored` says that a column holds {by_rule} for `{variant}`, but sqlx writes {by_sqlx}; \
         remove `stored`, and filters follow `#[sqlx(...)]`"
    );
    Error::new(variant.span(), message)
}
