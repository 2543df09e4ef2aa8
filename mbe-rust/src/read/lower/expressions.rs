//! Lowers expressions, and the arguments of functions as their parameters say.

use super::Lowering;
use super::keys::key;
use super::repetitions::{driven, repeated, under_optionals, within};
use super::terms::mention;
use crate::language::{Form, FunctionId, Node, Parameter, Repeat, Rule, Sort};
use crate::read::tree::{Expression, ExpressionKind, Takes};
use crate::tokens::{Symbol, sym};
use crate::util::loops::SliceLoops;
use mbe_core::{Drive, Need, Use, Variable};

impl Lowering<'_> {
    pub(super) fn expression(&mut self, expression: &Expression) -> Node {
        let (site, operands) = (expression.site, &*expression.operands);
        let form = match &expression.kind {
            ExpressionKind::Word(word) => return Node::Leaf(self.leaf(word, true)),
            ExpressionKind::Mention(name) => return mention(*name, site),
            ExpressionKind::Template(tokens) => {
                return Node::Form(Form::Tokens, self.sequence(tokens));
            }
            ExpressionKind::List(items) => return Node::Form(Form::List, self.sequence(items)),
            ExpressionKind::Binary(operator) => {
                let left = self.expression(&operands[0]);
                return joined(left, *operator, self.expression(&operands[1]));
            }
            ExpressionKind::Repeated(_) => return repeated(self.expressions(operands), site),
            ExpressionKind::EachRound => {
                return driven(Drive::Flattened, self.expression(&operands[0]), site);
            }
            ExpressionKind::If => return self.conditional(operands),
            ExpressionKind::ForEach => return self.for_each(expression),
            ExpressionKind::ForIn { names, is_tuple } => {
                return Node::Form(
                    Form::For(is_tuple.then_some(names.len())),
                    self.for_in(operands),
                );
            }
            ExpressionKind::Call(id) => return self.call(*id, expression),
            ExpressionKind::Test(test) => {
                let mut variables = self.variables(&test.variables);
                let pattern = self.pattern(&test.pattern, &mut variables);
                self.test(Rule { site, ..Rule::new(variables, pattern, Vec::new()) })
            }
            ExpressionKind::Class(class) => {
                let variables = vec![Variable { name: "_".to_owned(), takes: self.takes(*class) }];
                self.test(Rule {
                    site,
                    ..Rule::new(variables, vec![Node::variable(0, site)], Vec::new())
                })
            }
            ExpressionKind::Not => Form::Not,
            ExpressionKind::Negate => Form::Negate,
            ExpressionKind::Fold(operator) => Form::Fold(*operator),
            ExpressionKind::Either => Form::Either,
            ExpressionKind::Custom(function) => Form::Custom(*function),
            // `call` lowers a depth and a key, which mean nothing without it.
            ExpressionKind::Missing | ExpressionKind::Depth(_) | ExpressionKind::Key { .. } => {
                Form::Tokens
            }
        };
        Node::Form(form, self.expressions(operands))
    }

    fn expressions(&mut self, expressions: &[Expression]) -> Vec<Node> {
        let mut nodes = Vec::new();
        for expression in expressions {
            nodes.push(self.expression(expression));
        }
        nodes
    }

    /// The class or the pattern of `is` or `matches` is a set of one rule.
    fn test(&mut self, rule: Rule) -> Form {
        Form::Set(self.tables.add_set(vec![rule].into()))
    }

    fn conditional(&mut self, operands: &[Expression]) -> Node {
        let mut nodes = vec![self.expression(&operands[0])];
        for place in 1..operands.len() {
            let branch = under_optionals(self.expression(&operands[place]), &nodes[0], place == 1);
            nodes.push(branch);
        }
        Node::Form(Form::If, nodes)
    }

    fn for_each(&mut self, each: &Expression) -> Node {
        let mut body = Vec::new();
        for operand in &each.operands {
            body.push(self.needing(operand, Need::Drive));
        }
        let mut steps = Repeat::new(body, each.site);
        steps.drive = Drive::Together(each.operands.len() - 1);
        Node::Form(Form::Tokens, vec![steps.into()])
    }

    fn for_in(&mut self, operands: &[Expression]) -> Vec<Node> {
        let mut source = self.expression(&operands[0]);
        if operands[0].is_repeated_variable(self.own_variables()) {
            source =
                Node::Form(Form::Collect, vec![driven(Drive::Contents, source, operands[0].outer)]);
        }
        vec![source, self.expression(&operands[1])]
    }

    /// `expression`, of which only `need` is wanted if it is a variable.
    fn needing(&mut self, expression: &Expression, need: Need) -> Node {
        match expression.variable() {
            Some(variable) => Node::Variable(Use::new(variable, expression.site, need)),
            None => self.expression(expression),
        }
    }

    fn call(&mut self, id: FunctionId, call: &Expression) -> Node {
        let mut nodes = Vec::new();
        if let ([Parameter::Integers], [_, _, ..]) = (call.parameters(), &*call.operands) {
            nodes.push(Node::Form(Form::Collect, self.expressions(&call.operands)));
        } else {
            for place in 0..call.operands.len() {
                if !matches!(call.parameter(place), Parameter::Depth) {
                    nodes.push(self.argument(call, place));
                }
            }
        }
        Node::Form(Form::Call(id), nodes)
    }

    fn argument(&mut self, call: &Expression, place: usize) -> Node {
        let (argument, variables) = (&call.operands[place], self.own_variables());
        let depth = match call.operands.last() {
            Some(&Expression { kind: ExpressionKind::Depth(depth), .. }) => depth,
            _ => 0,
        };
        let form = match (call.parameter(place), argument.variable(), &argument.kind) {
            _ if call.collects(place) => {
                return Node::Form(Form::Collect, vec![self.expression(argument)]);
            }
            (Parameter::Each, Some(_), _) => {
                return driven(Drive::Flattened, self.expression(argument), call.site);
            }
            (Parameter::Counted, Some(_), _) => {
                return driven(
                    Drive::Flattened,
                    self.needing(argument, Need::Rounds(depth)),
                    call.site,
                );
            }
            (Parameter::Driver, ..) => return self.needing(argument, Need::Drive),
            // Its optionals are passed through, and not stepped.
            (Parameter::Earlier, Some(variable), _) => {
                let passed = variables[variable].optionals.trailing(|&is_optional| is_optional);
                return self.needing(argument, Need::Rounds(passed));
            }
            (Parameter::Presence, Some(variable), _) => {
                return within(
                    Drive::Optional(variable),
                    Node::Form(Form::Tokens, Vec::new()),
                    call.site,
                );
            }
            (Parameter::Optional | Parameter::Presence, ..) if !argument.may_be_absent() => {
                let node = self.expression(argument);
                return match argument.optional_variable(variables) {
                    Some(variable) => within(Drive::Optional(variable), node, call.site),
                    None => node,
                };
            }
            (Parameter::Round, ..) => Form::Round(depth, call.site),
            (Parameter::Rules, _, &ExpressionKind::Class(Takes::Rules(set))) => Form::Set(set),
            (Parameter::Key(asked), _, ExpressionKind::Key { path, is_option }) => {
                let rule = self.rule.filter(|_| self.sort != Sort::Class);
                let key =
                    key(self.source, rule, &call.operands[0], path.clone(), *is_option, asked);
                Form::Key(self.tables.add_key(key))
            }
            _ => return self.expression(argument),
        };
        Node::Form(form, Vec::new())
    }
}

/// The operation on two operands, of which `right` may be a repetition.
fn joined(left: Node, operator: Symbol, mut right: Node) -> Node {
    let is_fold = matches!(right, Node::Repeat(_));
    if let sym::AND_AND | sym::OR_OR = operator {
        if is_fold {
            right = Node::Form(Form::Fold(operator), vec![right]);
        }
        right = under_optionals(right, &left, operator == sym::AND_AND);
    } else if is_fold {
        return Node::Form(Form::Fold(operator), vec![left, right]);
    }
    Node::Form(Form::Binary(operator), vec![left, right])
}
