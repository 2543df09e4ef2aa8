//! Reads the call of a function, as its parameters say.

use super::kinds::is_list;
use super::parser::{Meaning, Parser, RuleState, Side, WantedValue};
use super::repetitions::{driven, may_be_absent, within};
use super::source::Read;
use super::wording::computing;
use crate::language::{Form, FunctionId, Gives, LIST, Node, Parameter, Rule, is_generics};
use crate::scan::element_end;
use crate::tokens::{Kind, contents, integer_value, string_value, sym};
use crate::util::loops::SliceLoops;
use mbe_core::{Drive, Need, Site, Variable};

/// A call while it is read.
struct FunctionCall {
    site: Site,
    /// Where each argument starts.
    arguments: Vec<usize>,
}

impl Parser<'_> {
    /// The call of the function that is named at `at`.
    pub(super) fn call(&mut self, at: usize) -> Read<Node> {
        let inside = contents(self.tokens, at + 1);
        let (name, site) = (self.tokens[at].sym.text(), Site { start: at, end: inside.end + 1 });
        let mut call = FunctionCall { site, arguments: self.argument_starts(inside) };
        if let Some(custom) = self.custom_function(&name) {
            return Ok(Node::Form(Form::Custom(custom), self.pieces(&call.arguments, None)?));
        }
        let Some(id) = FunctionId::named(&name) else {
            let names = self.customs.functions.clone();
            return Err(computing::unknown_function(self.source(), at, names));
        };
        let function = id.function();
        if let ([_, Parameter::Fallback], &[_, start, _, ..]) =
            (function.parameters, &call.arguments[..])
        {
            // The commas of generics and of closures end no fallback.
            let end = element_end(self.tokens, start, &mut 0);
            call.arguments =
                call.arguments.filtered(|&argument| argument <= start || argument > end);
        }
        let mut parameters = function.parameters;
        let mut nodes = Vec::new();
        if let ([Parameter::Blamed, rest @ ..], &[first, ..]) = (parameters, &call.arguments[..]) {
            // `error("text")` leaves out whom to blame.
            if string_value(&self.tokens[first].sym.text()).is_some() {
                call.arguments.insert(0, first);
                nodes.push(Node::Form(Form::Tokens, Vec::new()));
                parameters = rest;
            }
        }
        let ((least, most), given) = (function.arity(), call.arguments.len());
        if given < least || given > most {
            return Err(computing::wrong_arity(site, function, given));
        }
        if *name == *"item" {
            self.expect_attribute(at)?;
        }
        for &parameter in parameters {
            self.read_argument(&call, parameter, &mut nodes)?;
        }
        // In a `macro_rules!`, `snake(x)` has lost a `$`, but `fresh(x)` need not have.
        if let ([only], &[at]) = (&nodes[..], &call.arguments[..]) {
            if self.variable_named(at).is_some() && &*name != "fresh" {
                self.refuse_bare_name(only, at, "a variable")?;
            }
        }
        Ok(Node::Form(Form::Call(id), nodes))
    }

    pub(super) fn custom_function(&self, name: &str) -> Option<usize> {
        self.customs.functions.position(|function| function == name)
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
            Parameter::Value => self.value(at)?,
            Parameter::Text => self.used(at, WantedValue::Kind(Gives::Text))?,
            Parameter::Pieces | Parameter::NamePieces => {
                let is_name = matches!(parameter, Parameter::NamePieces);
                let wanted =
                    if is_name { WantedValue::PartOfName(call.site) } else { WantedValue::Piece };
                nodes.append(&mut self.pieces(left, Some(wanted))?);
                return Ok(());
            }
            Parameter::Integers if left.len() > 1 => Node::Form(
                Form::Collect,
                self.pieces(left, Some(WantedValue::Kind(Gives::Integer)))?,
            ),
            Parameter::List | Parameter::Integers => match self.list_argument(at, call)? {
                repeated @ Node::Repeat(_) => Node::Form(Form::Collect, vec![repeated]),
                list => list,
            },
            Parameter::Earlier => self.earlier(call)?,
            Parameter::Fallback => {
                let last = call.site.end - 2;
                let has_comma = last > at && self.tokens[last].is(sym::COMMA);
                self.fallback(Site { start: at, end: last + 1 - has_comma as usize })?
            }
            Parameter::Witness | Parameter::Blamed => {
                self.subject(at, "some of the caller's tokens")?
            }
            Parameter::Member => {
                let member = self.subject(at, "a variable")?;
                self.expect_item(call.site.start)?;
                member
            }
            Parameter::Generic => self.generic(call)?,
            Parameter::Key(asked) => self.key(at, &nodes[0], asked)?,
            Parameter::Each => match self.list_argument(at, call)? {
                plain @ Node::Variable(_) => driven(Drive::Flattened, plain, call.site),
                other => other,
            },
            Parameter::Counted => self.counted(call)?,
            // `counted` has read it.
            Parameter::Depth => return Ok(()),
            Parameter::Driver => match self.subject(at, "a variable")? {
                Node::Variable(mut mention) => {
                    mention.need = Need::Drive;
                    Node::Variable(mention)
                }
                local @ Node::Form(Form::Local(_), _) => local,
                _ => return Err(computing::takes_variable(self.source(), call.site, at)),
            },
            Parameter::Round => self.round(call)?,
            Parameter::Optional | Parameter::Presence => self.optional(call, parameter)?,
            Parameter::Tested => {
                let tested = self.value(at)?;
                self.refuse_bare_name(&tested, at, "a variable")?;
                tested
            }
            Parameter::Rules => {
                match self.class_at(self.word(at, "the name of a class", true)?)? {
                    Meaning::Rules(set) => Node::Form(Form::Set(set), Vec::new()),
                    _ => return Err(computing::takes_rules(self.source(), at)),
                }
            }
            Parameter::Class | Parameter::Pattern => {
                Node::Form(Form::Set(self.test(at, parameter)?), Vec::new())
            }
        };
        nodes.push(node);
        Ok(())
    }

    /// An argument that may not be a name which stands for itself.
    fn subject(&mut self, at: usize, wanted: &str) -> Read<Node> {
        let node = self.argument(at)?;
        self.refuse_bare_name(&node, at, wanted)?;
        Ok(node)
    }

    /// An argument that is one term and is not computed.
    pub(super) fn word(&self, at: usize, wanted: &str, fits: bool) -> Read<usize> {
        let next = &self.tokens[self.site(at).end];
        if fits && (next.is(sym::COMMA) || next.is_close()) {
            return Ok(at);
        }
        Err(computing::expected_word(self.source(), at, wanted))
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
        if is_declared || self.expect_item(call.site.start).is_ok() {
            return Ok(subject);
        }
        Err(computing::takes_generics(self.source(), call.site))
    }

    /// A list, or else a repetition of the items of one.
    fn list_argument(&mut self, at: usize, call: &FunctionCall) -> Read<Node> {
        let (node, site) = self.piece(at, None)?;
        self.refuse_bare_name(&node, at, LIST)?;
        if matches!(node, Node::Repeat(_)) || is_list(&node) {
            return Ok(node);
        }
        if self.mentions(&node, &|optionals| !optionals.is_empty()).is_some() {
            return Ok(driven(Drive::Flattened, node, call.site));
        }
        self.note_use(&node, site, WantedValue::Kind(Gives::List));
        Ok(node)
    }

    fn counted(&mut self, call: &FunctionCall) -> Read<Node> {
        let at = call.arguments[0];
        let (node, site) = self.piece(at, None)?;
        self.refuse_bare_name(&node, at, "a variable")?;
        match (node, call.arguments.get(1)) {
            (Node::Variable(mut mention), depth) => {
                mention.need = Need::Rounds(self.depth_argument(depth)?);
                Ok(driven(Drive::Flattened, Node::Variable(mention), call.site))
            }
            (_, Some(&depth)) => Err(computing::depth_of_list(self.source(), depth)),
            (repeated @ Node::Repeat(_), _) => Ok(Node::Form(Form::Collect, vec![repeated])),
            (list, _) if is_list(&list) || matches!(list, Node::Form(Form::Local(_), _)) => {
                Ok(list)
            }
            _ => Err(computing::not_countable(self.source(), site)),
        }
    }

    /// The variable of `before`. Its optionals are passed through, and not stepped.
    fn earlier(&mut self, call: &FunctionCall) -> Read<Node> {
        let (at, source) = (call.arguments[0], self.source());
        let mut mention = match self.subject(at, "a variable")? {
            Node::Variable(mention) => mention,
            Node::Form(Form::Local(_), _) => {
                return Err(computing::before_loop_name(source, call.site));
            }
            _ => return Err(computing::takes_variable(source, call.site, at)),
        };
        let (mut optionals, mut passed) = (&self.rule.bound[mention.variable].optionals[..], 0);
        while let [outer @ .., true] = optionals {
            (optionals, passed) = (outer, passed + 1);
        }
        mention.need = Need::Rounds(passed);
        Ok(Node::Variable(mention))
    }

    fn round(&mut self, call: &FunctionCall) -> Read<Node> {
        let depth = call.arguments.first();
        let is_len = *self.tokens[call.site.start].sym.text() == *"len";
        if is_len && matches!(depth, Some(&at) if self.tokens[at].kind != Kind::Literal) {
            return Err(computing::len_of_variable(self.source(), call.site));
        }
        self.reading.has_rounds = true;
        Ok(Node::Form(Form::Round(self.depth_argument(depth)?, call.site), Vec::new()))
    }

    /// A first argument that uses up an optional.
    fn optional(&mut self, call: &FunctionCall, parameter: Parameter) -> Read<Node> {
        let word = match parameter {
            Parameter::Presence => self.optional_word(call.arguments[0])?,
            _ => None,
        };
        let node = match word {
            Some(marker) => marker,
            None => self.subject(call.arguments[0], "a variable")?,
        };
        let optional = self.mentions(&node, &|optionals| optionals.contains(&true));
        if let (Node::Variable(_), Parameter::Presence, Some(variable)) =
            (&node, parameter, optional)
        {
            let nothing = Node::Form(Form::Tokens, Vec::new());
            return Ok(within(Drive::Optional(variable), nothing, call.site));
        }
        if may_be_absent(&node) {
            return Ok(node);
        }
        match optional {
            Some(variable) => Ok(within(Drive::Optional(variable), node, call.site)),
            None => Err(computing::never_absent(self.source(), call.site)),
        }
    }

    /// The first variable in `node` whose repetitions pass `test`.
    fn mentions(&self, node: &Node, test: &dyn Fn(&[bool]) -> bool) -> Option<usize> {
        match node {
            Node::Variable(mention) => {
                test(&self.rule.bound[mention.variable].optionals).then_some(mention.variable)
            }
            // `present(x)` has only this left of `x`, and has used up one of its repetitions.
            Node::Repeat(repeat)
                if repeat.body.all(
                    |node| matches!(node, Node::Form(Form::Tokens, inside) if inside.is_empty()),
                ) =>
            {
                let Drive::Optional(variable) = repeat.drive else { return None };
                let mut left = self.rule.bound[variable].optionals.clone();
                left.remove(left.rposition(|&is_optional| is_optional)?);
                test(&left).then_some(variable)
            }
            other => other.children().find_map(|child| self.mentions(child, test)),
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
        Ok(self.add_set(vec![rule].into()))
    }

    fn test_pattern(&mut self, at: usize, parameter: Parameter) -> Read<Vec<Node>> {
        if let Parameter::Class = parameter {
            let takes = self.class_at(self.word(at, "a class such as `expr`", true)?)?.takes();
            if let Some(takes) = takes {
                self.rule.variables.push(Variable { name: "_".to_owned(), takes });
            }
            return Ok(vec![Node::variable(0, self.site(at))]);
        }
        self.word(at, "a pattern in parentheses", self.tokens[at].is(sym::PAREN))?;
        let pattern = self.pattern(contents(self.tokens, at), Side::Pattern)?;
        self.reading.tested.append(&mut self.rule.bound);
        Ok(pattern)
    }
}
