//! Reads the call of a function, as its parameters say.

use super::optionals::{driven, may_be_absent, within};
use super::parser::{Parser, RuleState, Side};
use super::source::{Read, refuse};
use crate::call::functions::{Function, Gives, Parameter, function_names};
use crate::language::{Form, FunctionId, Node, Rule, is_generics};
use crate::suggest::{counted, did_you_mean};
use crate::tokens::{Kind, contents, integer_value, sym, terms};
use mbe_core::{Drive, Need, Site, Variable};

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
            return Ok(Node::Form(Form::Custom(custom), self.pieces(&call.arguments)?));
        }
        let Some(id) = FunctionId::named(&call.name) else { return self.unknown_function(&call) };
        self.check_arity(&call, id.function())?;
        let mut nodes = Vec::new();
        for &parameter in id.function().parameters {
            self.read_argument(&call, parameter, &mut nodes)?;
        }
        Ok(Node::Form(Form::Call(id), nodes))
    }

    fn unknown_function<T>(&self, call: &FunctionCall) -> Read<T> {
        let (name, mut names) = (&call.name, function_names());
        names.extend(self.customs.functions.iter().map(|function| function.0.clone()));
        let help = did_you_mean(name, &names, "functions");
        refuse(self.site(call.site.start), format!("there is no function `{name}`\n{help}"))
    }

    fn check_arity(&self, call: &FunctionCall, function: &Function) -> Read<()> {
        let (name, usage, given) = (&call.name, function.usage, call.arguments.len());
        let (least, most) = function.arity();
        if least <= given && given <= most {
            return Ok(());
        }
        let wanted = match (least, most) {
            (least, usize::MAX) => format!("at least {}", counted(least, "argument")),
            (least, most) if least == most => counted(least, "argument"),
            (least, most) => format!("{least} or {most} arguments"),
        };
        refuse(
            call.site,
            format!("`{name}` takes {wanted}, but is given {given}\nhelp: write `{usage}`"),
        )
    }

    /// Adds the node for the next parameter of a call to `nodes`.
    fn read_argument(
        &mut self,
        call: &FunctionCall,
        parameter: Parameter,
        nodes: &mut Vec<Node>,
    ) -> Read<()> {
        let left = &call.arguments[nodes.len()..];
        let at = left.first().copied().unwrap_or(call.site.end - 1);
        let node = match parameter {
            Parameter::Value | Parameter::Fallback => self.argument(at)?,
            Parameter::Pieces => {
                nodes.append(&mut self.pieces(left)?);
                return Ok(());
            }
            Parameter::Witness | Parameter::Blamed => {
                self.subject(at, "some of the caller's tokens")?
            }
            Parameter::Member => {
                let member = self.subject(at, "a variable")?;
                self.expect_derive(call.site.start)?;
                member
            }
            Parameter::Generic => self.generic(call)?,
            Parameter::Key { has_value } => self.option_key(at, &nodes[0], has_value)?,
            Parameter::Each => driven(Drive::Flattened, self.subject(at, "a variable")?, call.site),
            Parameter::Counted => self.counted(call)?,
            // `counted` has read it.
            Parameter::Depth => return Ok(()),
            Parameter::Driver => match self.subject(at, "a variable")? {
                Node::Variable(mut mention) => {
                    mention.need = Need::Drive;
                    Node::Variable(mention)
                }
                local @ Node::Form(Form::Local(_), _) => local,
                _ => return takes_variable(call),
            },
            Parameter::Round => self.round(call)?,
            Parameter::Optional | Parameter::Presence => self.optional(call, parameter)?,
            Parameter::Tested => self.subject(at, "a variable")?,
            Parameter::Class | Parameter::Pattern => {
                Node::Form(Form::Set(self.test(at, parameter)?), Vec::new())
            }
        };
        nodes.push(node);
        Ok(())
    }

    fn pieces(&mut self, starts: &[usize]) -> Read<Vec<Node>> {
        let mut pieces = Vec::new();
        for &start in starts {
            pieces.push(self.argument(start)?);
        }
        Ok(pieces)
    }

    /// An argument that may not be a name which stands for itself.
    fn subject(&mut self, at: usize, wanted: &str) -> Read<Node> {
        let node = self.argument(at)?;
        self.refuse_bare_name(&node, at, wanted)?;
        Ok(node)
    }

    fn argument(&mut self, mut at: usize) -> Read<Node> {
        let node = self.expression(&mut at)?;
        if !self.tokens[at].is(sym::COMMA) {
            self.expect_end(at, "`,`")?;
        }
        Ok(node)
    }

    /// An argument that is one term and is not computed.
    pub(super) fn word(&self, at: usize, wanted: &str, fits: bool) -> Read<usize> {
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

    fn generic(&mut self, call: &FunctionCall) -> Read<Node> {
        let subject = self.subject(call.arguments[0], "a variable")?;
        let is_declared = matches!(&subject, Node::Variable(mention)
            if is_generics(&self.rule.variables[mention.variable].takes));
        if is_declared || self.expect_derive(call.site.start).is_ok() {
            return Ok(subject);
        }
        let message = format!(
            "outside a derive, `{}` takes a variable of class `generics`\n\
             help: put one after the name in the pattern, as in `struct Name g`, and declare it `g: generics`",
            call.name
        );
        refuse(call.site, message)
    }

    fn counted(&mut self, call: &FunctionCall) -> Read<Node> {
        match (self.subject(call.arguments[0], "a variable")?, call.arguments.get(1)) {
            (Node::Variable(mut mention), depth) => {
                mention.need = Need::Rounds(self.depth_argument(depth)?);
                Ok(driven(Drive::Flattened, Node::Variable(mention), call.site))
            }
            (other, _) if !is_list(&other) => takes_variable(call),
            (_, Some(&depth)) => refuse(self.site(depth), "a list has no depth\nhelp: remove this"),
            (list, None) => Ok(list),
        }
    }

    fn round(&self, call: &FunctionCall) -> Read<Node> {
        let depth = call.arguments.first();
        if call.name == "len" && depth.is_some_and(|&at| self.tokens[at].kind != Kind::Literal) {
            return refuse(
                call.site,
                "`len()` is the length of the enclosing repetition\nhelp: for that of a variable, write `count(x)`",
            );
        }
        Ok(Node::Form(Form::Round(self.depth_argument(depth)?, call.site), Vec::new()))
    }

    /// A first argument that uses up an optional.
    fn optional(&mut self, call: &FunctionCall, parameter: Parameter) -> Read<Node> {
        let node = self.subject(call.arguments[0], "a variable")?;
        if let (Node::Variable(_), Parameter::Presence, Some(variable)) =
            (&node, parameter, self.optional_variable(&node))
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
    fn test(&mut self, at: usize, parameter: Parameter) -> Read<usize> {
        let (declarations, site) = (self.rule.declarations.clone(), self.rule.site);
        let outer = std::mem::replace(
            &mut self.rule,
            RuleState { declarations, site, ..RuleState::default() },
        );
        let pattern = self.test_pattern(at, parameter);
        let inner = std::mem::replace(&mut self.rule, outer);
        let rule = Rule { site: self.site(at), ..Rule::new(inner.variables, pattern?, Vec::new()) };
        self.tests.push(vec![rule]);
        Ok(self.sets.len() + self.tests.len() - 1)
    }

    fn test_pattern(&mut self, at: usize, parameter: Parameter) -> Read<Vec<Node>> {
        if let Parameter::Class = parameter {
            let takes = self.class_at(self.word(at, "a class such as `expr`", true)?)?.takes();
            self.rule.variables.extend(takes.map(|takes| Variable { name: "_".to_owned(), takes }));
            return Ok(vec![Node::variable(0, self.site(at))]);
        }
        self.word(at, "a pattern in parentheses", self.tokens[at].is(sym::PAREN))?;
        let pattern = self.pattern(contents(self.tokens, at), Side::Pattern)?;
        self.reading.tested.append(&mut self.rule.bound);
        Ok(pattern)
    }
}

fn takes_variable<T>(call: &FunctionCall) -> Read<T> {
    refuse(call.site, format!("`{}` takes a variable of the pattern", call.name))
}

fn is_list(node: &Node) -> bool {
    match node {
        Node::Form(Form::Call(id), _) => matches!(id.function().gives, Gives::List),
        other => matches!(other, Node::Form(Form::List, _)),
    }
}
