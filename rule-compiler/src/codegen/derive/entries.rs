//! What rules can name after a dot: fields, methods, and the data of variants.

use std::collections::HashSet;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Attribute, Error, Field, Fields, Member, Variant};

use super::Described;
use super::attributes::{Attributes, Method, Target};
use super::layout::type_name;
use super::serde::{self, InJson};
use super::stored::FieldColumn;
use crate::input::names::snake_case;

pub struct Reading {
    /// The type that implements the runtime's `Way`. `None` if the field is read as it is.
    pub way: Option<TokenStream>,
    pub shape: TokenStream,
    /// A type that holds a fuller shape, if `shape` depends on type parameters.
    pub generic_shape: Option<TokenStream>,
    /// The type that is at fault if rules cannot read it.
    pub type_name: String,
    /// The items that define the way.
    pub items: TokenStream,
}

/// A field, a method, or the data of a variant.
pub struct Entry {
    /// In snake case.
    pub name: String,
    pub span: Span,
    /// What Rust calls it.
    pub declared: String,
    /// Where a filter finds it.
    pub column: FieldColumn,
    /// Where serde reads it.
    pub json: InJson,
    /// Whether the struct has a field of exactly this name, which an editor can use directly.
    pub is_field: bool,
    pub visibility: TokenStream,
    pub comments: Vec<Attribute>,
    /// The type that is read, and how to get an `Option` of a reference to it from `__owner`.
    pub source: (TokenStream, TokenStream),
    /// The type that an editor shows.
    pub shown: TokenStream,
    pub reading: Reading,
    pub is_redacted: bool,
}

/// The entries of one table, as they are gathered.
pub struct Entries<'e> {
    described: &'e Described<'e>,
    errors: &'e mut Vec<Error>,
    taken: HashSet<String>,
    pub methods: Vec<Entry>,
    pub others: Vec<Entry>,
    /// The fields that are marked `skip`.
    pub skipped: Vec<String>,
}

fn comments(attributes: &[Attribute]) -> Vec<Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("doc")).cloned().collect()
}

fn in_snake_case(name: &impl ToTokens) -> String {
    snake_case(&name.to_token_stream().to_string())
}

impl<'e> Entries<'e> {
    pub fn new(described: &'e Described<'e>, methods: &[Method], errors: &'e mut Vec<Error>) -> Self {
        let (taken, mut names, mut entries) = (HashSet::new(), HashSet::new(), Vec::new());
        for Method { attributes, name, result } in methods {
            let options = Attributes::read(attributes, Target::Method, errors);
            let named = options.name(name, &mut names).map_err(|error| errors.push(error));
            let Ok((written, span)) = named else { continue };
            entries.push(Entry {
                name: snake_case(&written),
                span,
                declared: in_snake_case(name),
                column: FieldColumn::Named(options.column_of(name)),
                json: InJson::Absent,
                is_field: false,
                visibility: quote!(pub),
                comments: comments(attributes),
                source: (described.owner(), quote!(__rule::Some(__owner))),
                shown: described.without_self(result),
                reading: described.method(name, result, options.column.is_some()),
                is_redacted: options.redact,
            });
        }
        Self { described, errors, taken, methods: entries, others: Vec::new(), skipped: Vec::new() }
    }

    /// Adds an entry, unless a method of the same name replaces it.
    pub fn add(&mut self, entry: Entry) {
        match self.methods.iter_mut().find(|method| method.name == entry.name) {
            Some(method) => {
                (method.is_redacted, method.json) = (method.is_redacted | entry.is_redacted, entry.json.opaque())
            }
            None => self.others.push(entry),
        }
    }

    /// `get` gives the code that borrows a field. The fields of a variant are all public.
    pub fn add_fields(&mut self, fields: &Fields, variant: Option<&Variant>, get: impl Fn(&Member) -> TokenStream) {
        let is_variant = variant.is_some();
        for (field, member) in fields.iter().zip(fields.members()) {
            let attributes = Attributes::read(&field.attrs, Target::Field, self.errors);
            if attributes.skip {
                self.skipped.push(in_snake_case(&member));
                continue;
            }
            let named = attributes.name(&member, &mut self.taken).map_err(|error| self.errors.push(error));
            let Ok((written, span)) = named else { continue };
            let json = serde::field(field, &member, &self.described.input.attrs, variant);
            let mut entry = self.entry(field, &attributes, (snake_case(&written), span), (get(&member), json));
            entry.declared = in_snake_case(&member);
            entry.column = self.described.field_column(field, &member, &attributes);
            entry.is_field = !is_variant && field.ident.as_ref().is_some_and(|name| name.unraw() == entry.name);
            entry.visibility = if is_variant { quote!(pub) } else { entry.visibility };
            self.add(entry);
        }
    }

    /// Adds the one field of a variant, under the variant's name.
    pub fn add_content(&mut self, field: &Field, name: (String, Span), source: (TokenStream, InJson)) {
        let attributes = Attributes::read(&field.attrs, Target::Content, self.errors);
        if attributes.skip {
            return self.skipped.push(name.0);
        }
        let entry = Entry { visibility: quote!(pub), ..self.entry(field, &attributes, name, source) };
        self.add(entry);
    }

    /// `get` borrows the field, and `json` says where serde reads it.
    fn entry(
        &mut self,
        field: &Field,
        options: &Attributes,
        (name, span): (String, Span),
        (get, json): (TokenStream, InJson),
    ) -> Entry {
        let (described, ty) = (self.described, self.described.without_self(&field.ty));
        let has_column = options.column.is_some();
        let adapted = options.adapter.as_ref().map(|adapter| described.adapter(&field.ty, adapter, has_column));
        let reading =
            adapted.and_then(|reading| reading.map_err(|error| self.errors.push(error)).ok()).unwrap_or_else(|| {
                let (shape, generic_shape) = (described.shape_of(&field.ty), described.generic_shape_of(&field.ty));
                Reading { way: None, shape, generic_shape, type_name: type_name(&field.ty), items: TokenStream::new() }
            });
        Entry {
            declared: name.clone(),
            column: FieldColumn::Named(name.clone()),
            json: if options.adapter.is_some() { json.opaque() } else { json },
            name,
            span,
            is_field: false,
            visibility: field.vis.to_token_stream(),
            comments: comments(&field.attrs),
            source: (ty.clone(), get),
            shown: ty,
            reading,
            is_redacted: options.redact,
        }
    }
}
