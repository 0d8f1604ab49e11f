//! Telling a filter or a computed value in braces from a constant, which only rustc can do.
//!
//! Each type here has methods for the former. Where those do not apply, rustc takes a trait's of the same names.

use std::marker::PhantomData;

use super::terms::{Builder, OverRow, Term};
use crate::ops::InBraces;

/// The type of what stands in braces, with the row's type and the known subjects.
pub struct Spliced<X: ?Sized, Subjects>(PhantomData<X>, Subjects);

impl<X: ?Sized, Subjects> Spliced<X, Subjects> {
    /// `_never_run` is there for its type.
    pub fn new(_never_run: impl FnOnce() -> PhantomData<X>, subjects: Subjects) -> Self {
        Self(PhantomData, subjects)
    }
}

impl<P: OverRow> Spliced<P, (Option<&P::A>, &P::B, &P::C, &P::D)> {
    /// Whether it reads the row.
    pub fn reads_row(self) -> bool {
        true
    }

    /// The tree of `inner`.
    pub fn tree(self, builder: Builder<'_>, inner: &P) -> Term {
        let Self(_, (_, b, c, d)) = self;
        inner.term(builder, (b, c, d))
    }
}

impl<'t, P: OverRow> InBraces<'t, P> {
    /// A stand-in that gives a known part its type. If evaluation gets here, the SQL is refused.
    pub fn constant(self, builder: Builder<'_>) -> &'t Option<P::Result> {
        builder.misread();
        const { &None }
    }
}

/// The methods of a [`Spliced`] constant.
pub trait NotOverRow: Sized {
    /// Whether it reads the row.
    fn reads_row(self) -> bool {
        false
    }

    /// Never called.
    fn tree<X: ?Sized>(self, _: Builder<'_>, _: &X) -> Term {
        Term::null()
    }
}

impl<X: ?Sized, Subjects> NotOverRow for Spliced<X, Subjects> {}

/// `constant`, for what does not read the row.
pub trait Constant<'t, X: ?Sized> {
    /// It as it is.
    fn constant(self, builder: Builder<'_>) -> &'t X;
}

impl<'t, X: ?Sized> Constant<'t, X> for InBraces<'t, X> {
    fn constant(self, _: Builder<'_>) -> &'t X {
        self.0
    }
}
