//! Calls of the user's own functions, whose types rustc infers.

use proc_macro2::{Literal, TokenStream};
use quote::quote_spanned;
use rule_core::node_table::Role;

use super::operator::{called, checked};
use super::{Anchor, Emitter, locals};
use crate::codegen::Bound;
use crate::diagnostic::Place;
use crate::input::UserFunction;
use crate::lower::{Expr, Priority};
use crate::syntax::print::Style;

/// Where a mistake in the call `expr` is shown. A rule in a string has one span, so `#[functions(...)]` says more.
fn place_of(expr: &Expr, function: &UserFunction) -> Place {
    if expr.place.position.is_some() { function.place } else { expr.place }
}

/// The function and a marker of each parameter's type, once rustc has checked the number of `arguments`.
pub fn signature(expr: &Expr, function: &UserFunction, arguments: &[Expr]) -> TokenStream {
    let (place, count) = (place_of(expr, function), Literal::usize_unsuffixed(arguments.len()));
    let takes = quote_spanned!(place.first=> __rule::operators::Takes::<#count, _, _>);
    called(&takes, "check", place, std::slice::from_ref(&function.path))
}

impl Emitter<'_> {
    pub fn user_call(&mut self, expr: &Expr, function: &UserFunction, arguments: &[Expr]) -> TokenStream {
        let template = format!("{}({}) gives {{}}", function.name, vec!["{}"; arguments.len()].join(", "));
        // Inside a filter or a total a call is a step if it is made, but none is listed as skipped.
        let role = if self.node_table.is_hidden { Role::Reached } else { Role::Named };
        self.operation(expr, |emitter, node| {
            emitter.worded_node(role, [Style::Brief.print(expr), template, String::new()], |emitter, _| {
                let names = locals("argument", 0..arguments.len());
                let passed = arguments.iter().enumerate().map(|(index, argument)| emitter.passed(index, argument));
                let indexes = (0..arguments.len()).map(Literal::usize_unsuffixed);
                let signature = signature(expr, function, arguments);
                let returned = checked(Bound::Returnable, place_of(expr, function), &[code!(returned)]);
                code!({
                    use __rule::{Infallible as _, Inspect as _, Kept as _};
                    let (function, parameters) = #signature;
                    let mut call = cx.user_call(#node);
                    #(let #names = call.argument(#passed, (&&&__rule::Inspector(parameters.#indexes)).inspect(), store);)*
                    let returned = match (call.is_due(), #(#names),*) {
                        (true, #(__rule::Some(#names)),*) => call.succeeded(__rule::Attempt(function(#(#names),*)).settled()),
                        _ => __rule::None,
                    };
                    call.end(match returned {
                        __rule::Some(returned) => __rule::Returned(#returned).into_value(store),
                        __rule::None => cx.null(),
                    })
                })
            })
        })
    }

    /// The argument at `index`, with the type of its parameter.
    fn passed(&mut self, index: usize, argument: &Expr) -> TokenStream {
        let index = Literal::usize_unsuffixed(index);
        let parameter = code!(parameters.#index);
        if argument.priority() == Priority::Typed {
            let (value, site) = (self.value(argument), self.uncovered_site(argument));
            return self.checked(Bound::Argument, &site, &[value, parameter]);
        }
        let (wanted, site) = (checked(Bound::Parameter, argument.place, &[parameter]), self.uncovered_site(argument));
        let value = self.beside(argument, Some(Anchor::new(&code!(kind))));
        let operands = self.checked(Bound::Argument, &site, &[value, code!(wanted)]);
        code!({ let wanted = #wanted; let kind = cx.null_of(wanted); #operands })
    }
}
