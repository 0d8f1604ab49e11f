//! One program inside another: `{X}(a, b)`, and its shorter spellings `{X}` and `a satisfies {X}`.

use std::borrow::Borrow;
use std::marker::PhantomData;

use super::readers::Reader;
use crate::engine::{About, Arguments, Carried, Cx, Findings, Memo, NodeId, Sink, Site, Subjects};
use crate::fact::kind::boolean;
use crate::fact::{Fact, Kind, Value};

/// A rule, a formula, a decision, checks or a filter.
pub trait Applicable {
    /// Its first subject. Each subject that it does not have is `Nobody`.
    type A: ?Sized;
    /// Its second subject.
    type B: ?Sized;
    /// Its third subject.
    type C: ?Sized;
    /// Its fourth subject.
    type D: ?Sized;
    /// What it gives.
    type Result;

    /// Whether it is checks.
    const HAS_FINDINGS: bool = false;

    /// Its texts.
    fn about(&self) -> About;

    /// Runs it. Checks report their failures to `findings`, and a decision may give its results to `sink`.
    fn run(
        &self,
        site: Site<'_>,
        subjects: Subjects<'_, Self::A, Self::B, Self::C, Self::D>,
        findings: Option<&Findings>,
        sink: Option<&dyn Sink>,
    ) -> Carried<Self::Result>
    where
        Self::Result: for<'b> Fact<'b>;
}

/// The node of an application, and where checks are to report their failures.
pub type Application<'f> = (NodeId, Option<&'f Findings>);

/// What may stand alone in braces in a rule over the subjects `A` to `D`: a value, or a program over those subjects.
pub trait Splice<'a, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> {
    /// What a program gives. A value needs no reader, and names any type that has one.
    type Result;
    /// The kind of its value, if `R` reads the result.
    type Kind<R: Reader<'a, Self::Result>>: Kind<'a>
    where
        Self: 'a;

    /// Whether it is a program, and not a value.
    const IS_PROGRAM: bool;
    /// Whether it is checks.
    const HAS_FINDINGS: bool;

    /// Its value.
    fn splice<R: Reader<'a, Self::Result>>(
        &'a self,
        cx: Cx<'_>,
        application: Application<'_>,
        subjects: Subjects<'_, A, B, C, D>,
        reader: R,
    ) -> Value<'a, Self::Kind<R>>;
}

#[diagnostic::do_not_recommend]
impl<'a, T: Fact<'a> + ?Sized, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Splice<'a, A, B, C, D> for T {
    type Result = bool;
    type Kind<R: Reader<'a, bool>>
        = T::Kind
    where
        Self: 'a;

    const IS_PROGRAM: bool = false;
    const HAS_FINDINGS: bool = false;

    #[cfg_attr(optimized, inline(always))]
    fn splice<R: Reader<'a, bool>>(
        &'a self,
        cx: Cx<'_>,
        (node, _): Application<'_>,
        _: Subjects<'_, A, B, C, D>,
        _: R,
    ) -> Value<'a, T::Kind> {
        cx.noted(node, self.read())
    }
}

/// Implements `Applicable` and `Splice` for a type that has a `program`. `$run` is the body of `Applicable::run`.
macro_rules! applicable {
    (
        $name:ident $(<$output:ident>)? -> $result:ty $(, HAS_FINDINGS = $has_findings:literal)?,
        |$this:ident, $site:ident, $subjects:ident, $findings:pat_param, $sink:pat_param| $run:expr
    ) => {
        #[diagnostic::do_not_recommend]
        impl<$($output,)? A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> $crate::ops::Applicable
            for $name<$($output,)? A, B, C, D>
        {
            type A = A;
            type B = B;
            type C = C;
            type D = D;
            type Result = $result;

            $(const HAS_FINDINGS: bool = $has_findings;)?

            fn about(&self) -> $crate::engine::About {
                self.program.about
            }

            #[cfg_attr(optimized, inline(always))]
            fn run(
                &self,
                $site: $crate::engine::Site<'_>,
                $subjects: $crate::engine::Subjects<'_, A, B, C, D>,
                $findings: Option<&$crate::engine::Findings>,
                $sink: Option<&dyn $crate::engine::Sink>,
            ) -> $crate::engine::Carried<$result>
            where
                $($output: for<'b> $crate::fact::Fact<'b>)?
            {
                let $this = self;
                $run
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'a, $($output: for<'b> $crate::fact::Fact<'b>,)? A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized>
            $crate::ops::Splice<'a, A, B, C, D> for $name<$($output,)? A, B, C, D>
        {
            type Result = $result;
            type Kind<R: $crate::ops::Reader<'a, $result>> = R::Kind where Self: 'a;

            const IS_PROGRAM: bool = true;
            const HAS_FINDINGS: bool = <Self as $crate::ops::Applicable>::HAS_FINDINGS;

            #[cfg_attr(optimized, inline(always))]
            fn splice<R: $crate::ops::Reader<'a, $result>>(
                &'a self,
                cx: $crate::engine::Cx<'_>,
                application: $crate::ops::Application<'_>,
                subjects: $crate::engine::Subjects<'_, A, B, C, D>,
                reader: R,
            ) -> $crate::fact::Value<'a, R::Kind> {
                cx.apply(application, (self, std::marker::PhantomData), $crate::engine::Carried::all(subjects), reader)
            }
        }
    };
}
pub(crate) use applicable;

impl Cx<'_> {
    /// Runs `program` on `arguments`, without a step of its own.
    #[cfg_attr(optimized, inline(always))]
    fn run_inner<P: Applicable<Result: for<'b> Fact<'b>>>(
        self,
        (node, findings): Application<'_>,
        program: &P,
        arguments: Arguments<impl Borrow<P::A>, impl Borrow<P::B>, impl Borrow<P::C>, impl Borrow<P::D>>,
        sink: Option<&dyn Sink>,
    ) -> Carried<P::Result> {
        self.with_subjects(
            node,
            arguments,
            #[cfg_attr(optimized, inline(always))]
            |site, subjects| program.run(site, subjects, findings, sink),
        )
    }

    /// `{X}(a, b)`.
    #[cfg_attr(optimized, inline(always))]
    pub fn apply<'a, P: Applicable<Result = T>, T: for<'b> Fact<'b>, R: Reader<'a, T, Kind = K>, K: Kind<'a>>(
        self,
        application: Application<'_>,
        (program, _): (&P, PhantomData<T>),
        arguments: Arguments<impl Borrow<P::A>, impl Borrow<P::B>, impl Borrow<P::C>, impl Borrow<P::D>>,
        reader: R,
    ) -> Value<'a, K> {
        let result = self.as_call(
            #[cfg_attr(optimized, inline(always))]
            || self.run_inner(application, program, arguments, reader.sink()).named(self, application.0),
        );
        result.into_value(
            #[cfg_attr(optimized, inline(always))]
            |result| reader.read(result),
        )
    }

    /// `a satisfies {X}`, whose step is that of a test.
    #[cfg_attr(optimized, inline(always))]
    pub fn satisfies<'a, P: Applicable<Result: for<'b> Fact<'b> + Into<Option<bool>>>>(
        self,
        application: Application<'_>,
        program: &P,
        arguments: Arguments<impl Borrow<P::A>, impl Borrow<P::B>, impl Borrow<P::C>, impl Borrow<P::D>>,
    ) -> Value<'a, boolean> {
        self.as_call(
            #[cfg_attr(optimized, inline(always))]
            || {
                let result = self.run_inner(application, program, arguments, None);
                self.conclude(application.0, result.into_value(|holds| Value::new(holds.into())), ())
            },
        )
    }

    /// `{X}`.
    #[cfg_attr(optimized, inline(always))]
    pub fn splice<'a, T, R, K: Kind<'a>, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized>(
        self,
        application: Application<'_>,
        (spliced, subjects): (&'a T, Subjects<'_, A, B, C, D>),
        reader: R,
    ) -> Value<'a, K>
    where
        T: Splice<'a, A, B, C, D, Kind<R> = K> + ?Sized,
        R: Reader<'a, T::Result>,
    {
        spliced.splice(self, application, subjects, reader)
    }

    /// `{X}` inside a loop. A program cannot read the item there, so it runs for the first item only.
    #[cfg_attr(optimized, inline(always))]
    pub fn splice_once<'a, T, R, K: Kind<'a>, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized>(
        self,
        memo: &Memo<'a, K>,
        (node, findings): Application<'_>,
        operands: (&'a T, Subjects<'_, A, B, C, D>),
        reader: R,
    ) -> Value<'a, K>
    where
        T: Splice<'a, A, B, C, D, Kind<R> = K> + ?Sized,
        R: Reader<'a, T::Result>,
    {
        if !T::IS_PROGRAM || T::HAS_FINDINGS && findings.is_some() {
            return self.splice((node, findings), operands, reader);
        }
        memo.reuse(
            self,
            #[cfg_attr(optimized, inline(always))]
            |cx| cx.splice((node, None), operands, reader),
        )
    }

    /// A program, with the type of what it gives.
    #[cfg_attr(optimized, inline(always))]
    pub fn with_result<P: Applicable>(self, program: &P) -> (&P, PhantomData<P::Result>) {
        (program, PhantomData)
    }
}
