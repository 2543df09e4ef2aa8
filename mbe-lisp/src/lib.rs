//! Five classic Lisp macro systems on one matcher and one transcriber: `extend-syntax`, `mkmac`,
//! naive expansion, backquote and hygienic `syntax-rules`.
//!
//! ```
//! let program = "(extend-syntax (flat-let)
//!                  ((flat-let (<name value> ...) body) (let ((name value) ...) body)))
//!                (display (flat-let (a 1 b 2) (+ a b)))";
//! let options = mbe_lisp::Options::default();
//!
//! let mut output = Vec::new();
//! mbe_lisp::run(program, &options, &mut output, &mut std::io::stderr())?;
//! assert_eq!(output, b"3");
//!
//! let plain = mbe_lisp::expand(program, &options, &mut std::io::stderr())?;
//! assert_eq!(plain, "(display (let ((a 1) (b 2)) (+ a b)))\n");
//! # Ok::<(), mbe_lisp::Error>(())
//! ```
//!
//! Each call works in a fresh environment, on a thread of its own whose stack is large enough for
//! the deepest nesting that is allowed.

mod data;
mod diagnostic;
mod error;
mod eval;
mod expand;
mod limits;
mod lisp;
mod macros;
mod print;

pub use diagnostic::{Diagnostic, Error};

use data::read::Reader;
use data::write::{self, Style};
use error::Kind;
use lisp::{Lisp, Tracing};
use std::io::{self, Write};

/// What to report during expansion.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Whether to write each step of the program's own macros to the error stream: the rule
    /// chosen, its bindings, and why each earlier rule failed.
    pub trace: bool,
    /// If not empty, the only macros that are traced. They may be built-in ones.
    pub traced_macros: Vec<String>,
}

/// Expands and evaluates a program, and gives its exit status: 0 unless it calls `exit`.
pub fn run(
    source: &str,
    options: &Options,
    output: &mut (dyn Write + Send),
    errors: &mut (dyn Write + Send),
) -> Result<u8, Error> {
    on_large_stack(source, || {
        let mut lisp = start(source, options, output, errors)?;
        let outcome = lisp.program();
        let flushed = lisp.output.flush();
        let status = match outcome {
            Ok(()) => 0,
            Err(failure) => match failure.kind {
                Kind::Exit(status) => status,
                _ => return Err(failure),
            },
        };
        Ok(flushed.map(|()| status)?)
    })
}

/// Gives a program as plain Scheme, with every macro expanded.
///
/// Nothing is evaluated until a macro needs the evaluator. Then the forms before it are run, with
/// their output dropped.
pub fn expand(
    source: &str,
    options: &Options,
    errors: &mut (dyn Write + Send),
) -> Result<String, Error> {
    on_large_stack(source, || {
        let mut nowhere = io::sink();
        start(source, options, &mut nowhere, errors)?.expanded_program()
    })
}

/// Only reads `source`, and gives each datum as `write` would write it.
///
/// ```
/// assert_eq!(mbe_lisp::read("[a . (b)] #;gone 'c")?, ["(a b)", "(quote c)"]);
/// # Ok::<(), mbe_lisp::Error>(())
/// ```
pub fn read(source: &str) -> Result<Vec<String>, Error> {
    on_large_stack(source, || {
        let data = Reader::new(source, 0, true).all()?;
        data.iter().map(|d| write::text(&d.value, Style::Write).map_err(|f| f.at(d.at))).collect()
    })
}

fn start<'o>(
    source: &'o str,
    options: &Options,
    output: &'o mut dyn Write,
    errors: &'o mut dyn Write,
) -> error::Result<Lisp<'o>> {
    let mut lisp = Lisp::new(source, output, errors)?;
    lisp.tracing = match &options.traced_macros {
        _ if !options.trace => Tracing::Off,
        names if names.is_empty() => Tracing::All,
        names => Tracing::Only(names.clone()),
    };
    Ok(lisp)
}

fn on_large_stack<T: Send>(
    source: &str,
    work: impl FnOnce() -> error::Result<T> + Send,
) -> Result<T, Error> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new()
            .stack_size(limits::STACK_BYTES)
            .spawn_scoped(scope, || work().map_err(|failure| Error::new(*failure, source)))
            .map_err(Error::Io)?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
