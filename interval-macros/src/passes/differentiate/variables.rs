//! Follows the slopes through variables and elements.

use super::deriver::Deriver;
use super::frame::{Binding, Dual};
use crate::ir::{
    Access, Element, Index, Kind, Length, Origin, Selector, Statement, ValueId, VariableId,
};
use quote::quote;

const ESCAPES: &str = "this stores what depends on a variable where its derivatives are lost: use a declared `INTERVAL`, or a parameter such as `INTERVAL y[]` or `INTERVAL_VECTOR &y`";

impl Deriver<'_, '_> {
    /// It keeps its name only if Rust code needs that, so most blocks need no scope.
    pub fn declare(&mut self, variable: VariableId) -> Binding {
        let source = self.code.tables.variable(variable);
        let (kind, is_read) = (source.kind, source.is_read);
        if let Some(array) = source.array.clone() {
            let access = self.code.array(kind, array);
            self.code.push(Statement::Declare(access.variable));
            self.declare_shadow(variable, access.variable);
            self.frame.bound.insert(variable, Binding::Variable(access.clone()));
            return Binding::Variable(access);
        }
        let name = match &source.origin {
            Origin::Declared(name) if self.keeps_name(variable) => name.clone(),
            _ => self.code.fresh_name(),
        };
        let access = self.code.declare(&name, kind);
        if kind == Kind::Interval && is_read {
            self.tracked.insert(access.variable);
        }
        self.frame.bound.insert(variable, Binding::Variable(access.clone()));
        Binding::Variable(access)
    }

    pub fn keeps_name(&self, variable: VariableId) -> bool {
        let is_array = self.code.tables.array_type(variable).is_some();
        self.copying.len() == 1 && (is_array || self.project.named.contains(&variable))
    }

    pub fn element(&mut self, element: &Element) -> Element {
        let index = self.operand(element.index.operand);
        if let Some(Binding::Variable(slice)) = self.frame.bound.get(&element.slice.variable) {
            let mut copy = self.code.element(slice, index);
            // Only a matrix has a part: its row.
            for row in element.indices().skip(1) {
                let row = Index { operand: self.operand(row.operand), ..row.clone() };
                self.code.tables.select(&mut copy, Selector::Index(row));
            }
            return copy;
        }
        let mut element = element.clone();
        element.index.operand = index;
        for part in &mut element.parts {
            if let Selector::Index(index) = &mut part.selector {
                index.operand = self.operand(index.operand);
            }
        }
        element
    }

    pub fn read_statement(&mut self, value: ValueId, access: &Access) {
        let dual = match self.frame.bound.get(&access.variable).cloned() {
            Some(binding) => self.read(&binding),
            None => {
                let kind = self.code.tables.values[value.0];
                Dual::constant(self.code.define(kind, |new| Statement::Read(new, access.clone())))
            }
        };
        self.frame.values.insert(value, dual);
    }

    pub fn read(&mut self, binding: &Binding) -> Dual {
        match binding {
            Binding::Value(dual) => dual.clone(),
            Binding::Variable(access) => {
                let operand = self.code.read(access);
                self.loops.note_read(access.variable, operand);
                Dual { operand, slopes: self.slopes.get(&access.variable).cloned() }
            }
            Binding::Element(element) => self.load(element),
        }
    }

    pub fn write(&mut self, target: &Binding, Dual { operand, slopes }: Dual) {
        if slopes.is_some() && target.root().is_some_and(|root| self.code.tables.is_foreign(root)) {
            return self.refuse(self.code.span, ESCAPES);
        }
        match target {
            Binding::Value(_) => self.refuse_unknown(),
            Binding::Variable(access) => {
                self.code.assign(access, operand);
                if self.slopes.remove(&access.variable).is_some() {
                    self.breaks_seal();
                }
                let slopes = slopes.filter(|_| self.tracked.contains(&access.variable));
                self.slopes.extend(slopes.map(|form| (access.variable, form)));
            }
            Binding::Element(element) => {
                self.code.push(Statement::Store(element.clone(), operand));
                let slice = element.slice.variable;
                if self.rows.is_carried(slice) {
                    self.store_slopes(element, slopes.unwrap_or_default());
                } else if self.rows.slices.contains_key(&slice)
                    || (slopes.is_some() && !self.ask_for_shadow(slice))
                {
                    self.refuse(self.code.span, ESCAPES);
                }
            }
        }
    }

    pub fn length(&mut self, value: ValueId, length: &Length) {
        let length = match self.frame.bound.get(&length.slice.variable) {
            // An array keeps its name.
            Some(Binding::Variable(array))
                if self.code.tables.array_type(array.variable).is_some() =>
            {
                Length { slice: array.clone(), call: length.call.clone() }
            }
            Some(Binding::Variable(slice @ Access { tokens, .. })) => {
                Length { call: quote!(#tokens.len()), slice: slice.clone() }
            }
            Some(_) => return self.refuse_unknown(),
            None => length.clone(),
        };
        let kind = self.code.tables.values[value.0];
        let operand = self.code.define(kind, |new| Statement::Length(new, length));
        self.frame.values.insert(value, Dual::constant(operand));
    }
}
