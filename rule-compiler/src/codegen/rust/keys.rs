//! The names in an array rule's references that may be keys of a map. The runtime's `kinds::keyed` says why they need
//! a struct.

use std::collections::BTreeMap;

use proc_macro2::{Ident, Span, TokenStream};

use super::local;
use crate::input::names::{identifier, variant_hash};

/// Each table maps field names to the keys as they were written. A name that is written in two ways needs two tables.
#[derive(Default)]
pub struct KeyTables(Vec<BTreeMap<String, String>>);

impl KeyTables {
    /// The local whose field `name` holds `key`.
    pub fn holding(&mut self, name: &str, key: &str) -> Ident {
        let fitting = self.0.iter().position(|table| table.get(name).is_none_or(|held| held == key));
        let number = fitting.unwrap_or(self.0.len());
        self.0.resize_with(self.0.len().max(number + 1), BTreeMap::new);
        self.0[number].insert(name.into(), key.into());
        local("keys", number)
    }

    /// The statements that declare the locals that [`Self::holding`] has named.
    pub fn declared(&self) -> TokenStream {
        let tables = self.0.iter().enumerate().map(|(number, table)| {
            let (ty, value) = (local("Keys", number), local("keys", number));
            let names = Vec::from_iter(table.keys().map(|name| identifier(name, Span::mixed_site())));
            let (hashes, keys) = (table.keys().map(|name| variant_hash(name)), table.values());
            let first_field = table.contains_key("0").then(|| code!(impl __rule::HasFirstField for #ty {}));
            code! {
                struct #ty { #(#names: __rule::KeyStep),* }
                #first_field
                let #value = &#ty { #(#names: __rule::KeyStep(#keys, #hashes)),* };
            }
        });
        tables.collect()
    }
}
