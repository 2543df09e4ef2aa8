//! The functions of the expression language: their names, and what each may be given.

use super::compute::{driven, within};
use super::rules::Side;
use super::{Parser, Read, RuleState, refuse};
use crate::language::{Case, Form, Function, MemberKind, Node, OptionKey, Part, Rule, Sort};
use crate::suggest::{counted, did_you_mean};
use crate::tokens::{Class, Kind, Symbol, contents, integer_value, sym, terms};
use mbe_core::{Count, Drive, Need, Site, Takes, Variable};

/// Each function as it is called, and the least and most arguments that it takes.
const GENERAL: [(&str, usize, usize); 25] = [
    ("count(x)", 1, 2),
    ("index()", 0, 1),
    ("len()", 0, 1),
    ("ignore(x)", 1, 1),
    ("concat(a, b, …)", 1, usize::MAX),
    ("snake(x)", 1, 1),
    ("pascal(x)", 1, 1),
    ("camel(x)", 1, 1),
    ("shouty(x)", 1, 1),
    ("kebab(x)", 1, 1),
    ("upper(x)", 1, 1),
    ("lower(x)", 1, 1),
    ("string(a, b, …)", 1, usize::MAX),
    ("fresh(name)", 1, 1),
    ("inject(name, x)", 2, 2),
    ("present(x)", 1, 1),
    ("or(x, fallback)", 2, 2),
    ("is(x, class)", 2, 2),
    ("matches(x, (PATTERN))", 2, 2),
    ("all(condition)", 1, 1),
    ("any(condition)", 1, 1),
    ("unique(x)", 1, 1),
    ("error(x, \"text\", …)", 2, usize::MAX),
    ("has(x, key)", 2, 2),
    ("option(x, key)", 2, 2),
];

const PARTS: [(&str, Part); 11] = [
    ("vis", Part::Vis),
    ("attrs", Part::Attrs),
    ("docs", Part::Docs),
    ("shape", Part::Shape),
    ("discriminant", Part::Discriminant),
    ("generics", Part::Generics),
    ("impl_generics", Part::ImplGenerics),
    ("type_generics", Part::TypeGenerics),
    ("where_clause", Part::WhereClause),
    ("type_params", Part::TypeParams),
    ("generic_types", Part::GenericTypes),
];

/// Every built-in function.
fn signatures() -> Vec<(String, usize, usize)> {
    let general = GENERAL.iter().map(|&(call, least, most)| (call.to_owned(), least, most));
    general.chain(PARTS.iter().map(|part| (format!("{}(x)", part.0), 1, 1))).collect()
}

fn name_of(call: &str) -> &str {
    call.split('(').next().unwrap_or(call)
}

/// A call while it is read.
struct FunctionCall {
    name: String,
    site: Site,
    /// Where each argument starts.
    arguments: Vec<usize>,
}

impl Parser<'_> {
    /// The call of the function that is named at `at`.
    pub(super) fn call(&mut self, at: usize) -> Read<Node> {
        let inside = contents(self.tokens, at + 1);
        let starts = terms(self.tokens, inside.clone()).into_iter();
        let arguments = starts
            .filter(|&start| start == inside.start || self.tokens[start - 1].is(sym::COMMA))
            .collect();
        let call = FunctionCall {
            name: self.tokens[at].sym.to_string(),
            site: Site { start: at, end: inside.end + 1 },
            arguments,
        };
        if let Some(custom) =
            self.customs.functions.iter().position(|function| function.0 == call.name)
        {
            return Ok(Node::Form(Form::Custom(custom), self.values(&call)?));
        }
        self.check_signature(&call)?;
        let case = |case| Function::Case(case);
        let function = match &*call.name {
            "concat" => Function::Concat,
            "snake" => case(Case::Snake),
            "pascal" => case(Case::Pascal),
            "camel" => case(Case::Camel),
            "shouty" => case(Case::Shouty),
            "kebab" => case(Case::Kebab),
            "upper" => case(Case::Upper),
            "lower" => case(Case::Lower),
            "string" => Function::String,
            "fresh" => Function::Fresh,
            "inject" => Function::Inject,
            "error" => Function::Error,
            _ => return self.special_form(&call),
        };
        let values = self.values(&call)?;
        if let Function::Inject | Function::Error = function {
            let place = (function == Function::Inject) as usize;
            self.refuse_bare_name(
                &values[place],
                call.arguments[place],
                "some of the caller's tokens",
            )?;
        }
        Ok(Node::Form(Form::Function(function), values))
    }

    fn check_signature(&self, call: &FunctionCall) -> Read<()> {
        let (all, name) = (signatures(), &call.name);
        let Some((usage, least, most)) = all.iter().find(|signature| name_of(&signature.0) == name)
        else {
            let mut names: Vec<String> =
                all.iter().map(|signature| name_of(&signature.0).to_owned()).collect();
            names.extend(self.customs.functions.iter().map(|function| function.0.clone()));
            let help = did_you_mean(name, &names, "functions");
            return refuse(
                self.site(call.site.start),
                format!("there is no function `{name}`\n{help}"),
            );
        };
        let given = call.arguments.len();
        if (*least..=*most).contains(&given) {
            return Ok(());
        }
        let wanted = match (*least, *most) {
            (least, usize::MAX) => format!("at least {}", counted(least, "argument")),
            (least, most) if least == most => counted(least, "argument"),
            (least, most) => format!("{least} or {most} arguments"),
        };
        refuse(
            call.site,
            format!("`{name}` takes {wanted}, but is given {given}\nhelp: write `{usage}`"),
        )
    }

    fn values(&mut self, call: &FunctionCall) -> Read<Vec<Node>> {
        call.arguments.iter().map(|&start| self.argument(start)).collect()
    }

    fn argument(&mut self, mut at: usize) -> Read<Node> {
        let node = self.expression(&mut at)?;
        if !self.tokens[at].is(sym::COMMA) {
            self.expect_end(at, "`,`")?;
        }
        Ok(node)
    }

    /// An argument that is one term and is not computed.
    fn word(&self, at: usize, wanted: &str, fits: bool) -> Read<usize> {
        let next = &self.tokens[self.site(at).end];
        if fits && (next.is(sym::COMMA) || next.is_close()) {
            return Ok(at);
        }
        refuse(self.site(at), format!("expected {wanted} here"))
    }

    fn depth_argument(&self, at: Option<&usize>) -> Read<usize> {
        let Some(&at) = at else { return Ok(0) };
        let value =
            integer_value(&self.tokens[at].sym.text()).flatten().filter(|&value| value < 1 << 16);
        let help = "a small integer, the depth,";
        self.word(at, help, value.is_some()).map(|_| value.unwrap_or(0) as usize)
    }

    fn refuse_depth(&self, call: &FunctionCall) -> Read<()> {
        match call.arguments.get(1) {
            Some(&depth) => refuse(self.site(depth), "a list has no depth\nhelp: remove this"),
            None => Ok(()),
        }
    }

    /// A function that does more than take the values of its arguments.
    fn special_form(&mut self, call: &FunctionCall) -> Read<Node> {
        let (site, arguments) = (call.site, &call.arguments);
        match &*call.name {
            "len" if arguments.first().is_some_and(|&at| self.tokens[at].kind != Kind::Literal) => {
                return refuse(
                    site,
                    "`len()` is the length of the enclosing repetition\nhelp: for that of a variable, write `count(x)`",
                );
            }
            "index" => {
                return Ok(Node::Form(
                    Form::Index(self.depth_argument(arguments.first())?, site),
                    Vec::new(),
                ));
            }
            "len" => {
                return Ok(Node::Form(
                    Form::Len(self.depth_argument(arguments.first())?, site),
                    Vec::new(),
                ));
            }
            _ => {}
        }
        let mut first = self.argument(arguments[0])?;
        self.refuse_bare_name(&first, arguments[0], "a variable")?;
        let across = |node: Node| driven(Drive::Flattened, node, site);
        let (form, mut parts) = match (&*call.name, &mut first) {
            ("count", Node::Variable(mention)) => {
                mention.need = Need::Rounds(self.depth_argument(arguments.get(1))?);
                (Form::Count, vec![across(first)])
            }
            (
                "count",
                Node::Form(Form::List | Form::Part(Part::TypeParams | Part::GenericTypes), _),
            ) => {
                self.refuse_depth(call)?;
                (Form::Count, vec![first])
            }
            ("ignore", Node::Variable(mention)) => {
                mention.need = Need::Drive;
                (Form::Ignore, vec![first])
            }
            ("ignore", Node::Form(Form::Local(_), _)) => (Form::Ignore, Vec::new()),
            ("count" | "ignore", _) => {
                return refuse(site, format!("`{}` takes a variable of the pattern", call.name));
            }
            ("all", _) => (Form::All, vec![across(first)]),
            ("any", _) => (Form::Any, vec![across(first)]),
            ("unique", _) => (Form::Unique, vec![across(first)]),
            ("present", _) => (Form::Present, vec![self.optional(first, call)?]),
            ("or", _) => (Form::Or, vec![self.optional(first, call)?]),
            ("is" | "matches", _) => (Form::Matches(self.test(call)?), vec![first]),
            _ => (self.derive_form(call, &first)?, vec![first]),
        };
        if form == Form::Or {
            parts.push(self.argument(arguments[1])?);
        }
        Ok(Node::Form(form, parts))
    }

    /// The first argument of `present` or `or`, which uses up an optional.
    fn optional(&self, node: Node, call: &FunctionCall) -> Read<Node> {
        if let (Node::Variable(_), "present", Some(variable)) =
            (&node, &*call.name, self.optional_variable(&node))
        {
            let nothing = Node::Form(Form::Tokens, Vec::new());
            return Ok(within(Drive::Optional(variable), nothing, call.site));
        }
        if may_be_absent(&node) {
            return Ok(node);
        }
        match self.optional_variable(&node) {
            Some(variable) => Ok(within(Drive::Optional(variable), node, call.site)),
            None => refuse(
                call.site,
                format!(
                    "`{}` needs something that may be absent\nhelp: give it a variable from a `?` group; for a repetition, write `count(x) > 0`",
                    call.name
                ),
            ),
        }
    }

    fn optional_variable(&self, node: &Node) -> Option<usize> {
        match node {
            Node::Variable(mention) => {
                let optionals = &self.rule.bound[mention.variable].optionals;
                optionals.contains(&true).then_some(mention.variable)
            }
            other => other.children().iter().find_map(|child| self.optional_variable(child)),
        }
    }

    /// Adds the class or pattern of `is` or `matches` as a set of one rule, and gives its number.
    fn test(&mut self, call: &FunctionCall) -> Read<usize> {
        let at = call.arguments[1];
        let (declarations, site) = (self.rule.declarations.clone(), self.rule.site);
        let outer = std::mem::replace(
            &mut self.rule,
            RuleState { declarations, site, ..RuleState::default() },
        );
        let pattern = self.test_pattern(&call.name, at);
        let inner = std::mem::replace(&mut self.rule, outer);
        let rule = Rule { site: self.site(at), ..Rule::new(inner.variables, pattern?, Vec::new()) };
        self.tests.push(vec![rule]);
        Ok(self.sets.len() + self.tests.len() - 1)
    }

    fn test_pattern(&mut self, function: &str, at: usize) -> Read<Vec<Node>> {
        if function == "is" {
            let takes = self.class_at(self.word(at, "a class such as `expr`", true)?)?.takes();
            self.rule.variables.extend(takes.map(|takes| Variable { name: "_".to_owned(), takes }));
            return Ok(vec![Node::variable(0, self.site(at))]);
        }
        self.word(at, "a pattern in parentheses", self.tokens[at].is(sym::PAREN))?;
        let pattern = self.pattern(contents(self.tokens, at), Side::Pattern)?;
        if !self.in_macro_rules() {
            self.refuse_unused(Site::default())?;
        }
        Ok(pattern)
    }

    /// A function that reads the type which a derive is on.
    fn derive_form(&mut self, call: &FunctionCall, subject: &Node) -> Read<Form> {
        if let Sort::Macro | Sort::MacroRules = self.sort {
            let message = format!(
                "`{}` reads the type that a derive is on, and this is no derive\nhelp: define it with `derive`, or match that part in the pattern",
                call.name
            );
            return refuse(self.site(call.site.start), message);
        }
        if let Some(part) = PARTS.iter().find(|part| part.0 == call.name) {
            return Ok(Form::Part(part.1));
        }
        let at = call.arguments[1];
        let key = self.tokens
            [self.word(at, "the name of an option", self.tokens[at].kind == Kind::Ident)?]
        .sym;
        let key = Symbol::new(&key.bare());
        let level = self.level_of(subject);
        let place = self.options.iter().position(|option| option.key == key).unwrap_or_else(|| {
            let levels = Vec::new();
            self.options.push(OptionKey { key, takes_value: false, may_be_bare: false, levels });
            self.options.len() - 1
        });
        let (option, reads_value) = (&mut self.options[place], call.name == "option");
        option.takes_value |= reads_value;
        option.may_be_bare |= !reads_value;
        match level {
            Some(level) => option.levels.push(level),
            None => {
                option.levels.extend([MemberKind::Type, MemberKind::Variant, MemberKind::Field])
            }
        }
        Ok(if reads_value { Form::Option(key) } else { Form::Has(key) })
    }

    /// What a variable of a derive's pattern stands for, where its place there proves it.
    fn level_of(&self, subject: &Node) -> Option<MemberKind> {
        let Node::Variable(mention) = subject else { return None };
        let (bound, first) = (&self.rule.bound[mention.variable], self.rule.site.start + 1);
        let takes = &self.rule.variables[mention.variable].takes;
        if self.sort != Sort::Derive || bound.is_from_let || matches!(takes, Takes::Rules(_)) {
            return None;
        }
        let encloses = |&at: &usize| {
            self.tokens[at].is_delimiter()
                && !self.tokens[at - 1].is(sym::DOLLAR)
                && contents(self.tokens, at).contains(&bound.at)
        };
        // A run of terms may take a name and then its fields.
        let is_name = matches!(takes, Takes::Class(takes) if takes.class != Class::Terms);
        match (self.tokens[first].sym, (first..bound.at).filter(encloses).count()) {
            (sym::STRUCT | sym::ENUM | sym::UNION, 0) if is_name && bound.at == first + 1 => {
                Some(MemberKind::Type)
            }
            (sym::STRUCT | sym::UNION, 1..) | (_, 2..) => Some(MemberKind::Field),
            (sym::ENUM, 1) if is_name => Some(MemberKind::Variant),
            _ => None,
        }
    }

    /// Refuses an `index` or `len` that looks at no repetition. `around` says, for each one around
    /// `nodes`, whether it is an optional group.
    pub(super) fn refuse_idle_rounds(&self, nodes: &[Node], around: &[bool]) -> Read<()> {
        for node in nodes {
            match node {
                Node::Form(Form::Index(depth, site) | Form::Len(depth, site), _) => {
                    if let Some(problem) = idle_round(*depth, around, self.tokens[site.start].sym) {
                        return refuse(*site, format!("`{}` {problem}", self.text(*site)));
                    }
                }
                Node::Form(Form::For(_), parts) => {
                    self.refuse_idle_rounds(&parts[..1], around)?;
                    self.refuse_idle_rounds(&parts[1..], &[around, &[false]].concat())?;
                }
                Node::Repeat(repeat) if !matches!(repeat.drive, Drive::Optional(_)) => {
                    let is_optional = repeat.count == Count::AtMostOne;
                    self.refuse_idle_rounds(&repeat.body, &[around, &[is_optional]].concat())?;
                }
                other => self.refuse_idle_rounds(other.children(), around)?,
            }
        }
        Ok(())
    }

    /// Refuses `option(x, key)` and `has(x, key)` outside `${…}`, where they would be taken for
    /// the user's functions.
    pub(super) fn refuse_uncomputed_call(&self, at: usize) -> Read<()> {
        let [name, open, subject, comma, ..] = &self.tokens[at..] else { return Ok(()) };
        let is_call = self.sort == Sort::Derive
            && open.is(sym::PAREN)
            && comma.is(sym::COMMA)
            && matches!(&*name.sym.text(), "option" | "has")
            && !self.is_member(at)
            && subject.is_name()
            && self.variable_named(at + 2).is_some();
        if !is_call {
            return Ok(());
        }
        let site = Site { start: at, end: self.site(at + 1).end };
        let (call, name) = (self.text(site), name.sym);
        refuse(
            site,
            format!(
                "`{call}` stands in a template, so it would be written out as a call\n\
                 help: to read the option, write `${{{call}}}`\n\
                 help: to call a function of your own, write `self::{name}(…)`"
            ),
        )
    }
}

/// What is wrong with looking `depth` repetitions out, if anything.
fn idle_round(depth: usize, around: &[bool], function: Symbol) -> Option<String> {
    let outward = around.iter().rev().skip(depth).position(|is_optional| !is_optional);
    Some(match outward {
        Some(0) => return None,
        Some(more) => format!(
            "looks at the `?` group around it, which has one round\nhelp: for the repetition outside that, write `{function}({})`",
            depth + more
        ),
        None if !around.contains(&false) => {
            "stands in no repetition\nhelp: put it under an ellipsis or in a `${for …}`".to_owned()
        }
        None => format!(
            "stands in only {}\nhelp: the innermost has depth 0, so the greatest here is {}",
            counted(around.len(), "repetition"),
            around.len() - 1
        ),
    })
}

/// Whether the value comes from `option` or `discriminant`.
fn may_be_absent(node: &Node) -> bool {
    match node {
        Node::Form(Form::Option(_) | Form::Part(Part::Discriminant), _) => true,
        Node::Form(Form::Or, parts) => may_be_absent(&parts[1]),
        Node::Form(Form::Function(_), parts) => parts.iter().any(may_be_absent),
        _ => false,
    }
}
