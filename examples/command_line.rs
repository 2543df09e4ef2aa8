//! A command-line parser from a struct. Docs are the help, and a field's type says how often it may come.

use extend_syntax::{apply, extend_syntax};
use std::{fmt::Display, str::FromStr};

extend_syntax! {
    /// A field with `#[arg(short)]` or `#[arg(long)]` is an option, and any other is positional.
    derive Parser attributes(arg) where Option, Vec: keyword, _T: ty {
        (struct Name { field: Type, ... }) => {
            impl Name {
                const ARGUMENTS: &'static [Argument] = &[Argument {
                    name: ${string(shouty(field))},
                    short: ${if has(field, #[arg(short)]) {
                        ${string("-", first(chars(or(option(field, #[arg(short)]), field))))}
                    } else { "" }},
                    long: ${if has(field, #[arg(long)]) {
                        ${string("--", or(option(field, #[arg(long)]), kebab(field)))}
                    } else { "" }},
                    help: ${docs(field)},
                    is_flag: ${Type == bool},
                    is_list: ${matches(Type, (Vec<_T>))},
                }, ...];

                fn help() -> String {
                    Self::ARGUMENTS.iter().fold(${docs(Name)}.to_owned(), |help, argument| {
                        format!("{help}\n  {:<20}{}", argument.usage(), argument.help)
                    })
                }

                fn parse<'w>(words: impl IntoIterator<Item = &'w str>) -> Result<Self, String>
                where ${for T in generic_types(Name) { T: FromStr<Err: Display>, }} {
                    let given = sort_out(Self::ARGUMENTS, &mut words.into_iter())?;
                    Ok(Self { field: {
                        let (argument, words) = (&Self::ARGUMENTS[${index()}], &given[${index()}]);
                        ${if Type == bool { !words.is_empty() }
                        else if matches(Type, (Vec<_T>)) { argument.read(words)? }
                        else if matches(Type, (Option<_T>)) { argument.read(words)?.pop() }
                        else { match argument.read(words)?.pop() {
                            Some(value) => value,
                            None => ${or(option(field, #[arg(default)]), return Err(argument.fault("is missing")))},
                        } }}
                    }, ... })
                }
            }
        }
    }
}

struct Argument {
    name: &'static str,
    short: &'static str,
    long: &'static str,
    help: &'static str,
    is_flag: bool,
    is_list: bool,
}

impl Argument {
    fn usage(&self) -> String {
        let parts = [self.short, self.long, if self.is_flag { "" } else { self.name }];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
    }

    fn fault(&self, what: impl Display) -> String {
        format!("`{}` {what}", self.usage())
    }

    fn read<T: FromStr<Err: Display>>(&self, words: &[&str]) -> Result<Vec<T>, String> {
        if words.len() > 1 && !self.is_list {
            return Err(self.fault("is given twice"));
        }
        let values = words.iter().map(|word| word.parse()).collect::<Result<_, T::Err>>();
        values.map_err(|error| self.fault(format!("is invalid: {error}")))
    }
}

/// The words that were given for each argument.
fn sort_out<'w>(
    arguments: &[Argument],
    words: &mut dyn Iterator<Item = &'w str>,
) -> Result<Vec<Vec<&'w str>>, String> {
    let mut given = vec![Vec::new(); arguments.len()];
    while let Some(word) = words.next() {
        let is_option = word.starts_with('-') && word != "-";
        let (key, attached) = word.split_once('=').unzip();
        let found = arguments.iter().zip(&mut given).find(|(it, given)| match is_option {
            true => [it.short, it.long].contains(&key.unwrap_or(word)),
            false => [it.short, it.long] == [""; 2] && (it.is_list || given.is_empty()),
        });
        let (argument, given) = found.ok_or(format!("`{word}` is not expected"))?;
        given.push(match attached {
            Some(_) if argument.is_flag => return Err(argument.fault("takes no value")),
            _ if argument.is_flag || !is_option => word,
            _ => attached.or_else(|| words.next()).ok_or(argument.fault("needs a value"))?,
        });
    }
    Ok(given)
}

/// Searches files.
#[apply(Parser)]
#[derive(Debug, PartialEq)]
struct Search {
    /// Take `a` for `A`
    #[arg(short, long)]
    ignore_case: bool,
    /// Stop after so many
    #[arg(short = 'n', long = "max", default = 10)]
    limit: u32,
    /// Only files of this type
    #[arg(long)]
    r#type: Option<String>,
    /// What to look for
    pattern: String,
    /// Where to look
    files: Vec<String>,
}

fn main() {
    let parse = |line| Search::parse(str::split_whitespace(line));
    let full = parse("-i main --max=3 a.rs --type rust b.rs").unwrap();
    assert_eq!((full.ignore_case, full.limit, full.r#type), (true, 3, Some("rust".into())));
    assert_eq!((full.pattern, full.files), ("main".into(), vec!["a.rs".into(), "b.rs".into()]));
    let bare = parse("a=b").unwrap();
    assert_eq!((bare.ignore_case, bare.limit, bare.r#type, bare.files), (false, 10, None, vec![]));

    for (line, error) in [
        ("-i", "`PATTERN` is missing"),
        ("main -q", "`-q` is not expected"),
        ("main -n", "`-n --max LIMIT` needs a value"),
        ("main -n 1 -n 2", "`-n --max LIMIT` is given twice"),
        ("main -n x", "`-n --max LIMIT` is invalid: invalid digit found in string"),
    ] {
        assert_eq!(parse(line), Err(error.into()));
    }

    let help = "Searches files.
  -i --ignore-case    Take `a` for `A`
  -n --max LIMIT      Stop after so many
  --type TYPE         Only files of this type
  PATTERN             What to look for
  FILES               Where to look";
    assert_eq!(Search::help(), help);
}

#[test]
fn runs() {
    main();
}
