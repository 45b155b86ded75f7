// Lists what the compiler only ever looks up by name: the members of a type, and all that is in scope.

import type { SourceUnit } from "../../check/declarations/source-unit.ts";
import { isClassAccessible, isMemberAccessible } from "../../check/lookup/access.ts";
import { fieldsOfType } from "../../check/lookup/fields.ts";
import { memberTypesOf } from "../../check/lookup/types.ts";
import type { Scope } from "../../check/scope.ts";
import { Flag } from "../../model/flags.ts";
import { fieldTypeIn, methodTypeIn } from "../../model/members.ts";
import { methodsOfType } from "../../model/method-lookup.ts";
import { componentsOf, supertypeTable, upperBoundOf } from "../../model/supertypes.ts";
import { type ClassSymbol, CONSTRUCTOR_NAME, type Member, SymbolKind } from "../../model/symbols.ts";
import { MethodType, type Type, TypeKind, TypeVariable } from "../../model/types.ts";
import type { Meaning } from "./names.ts";

export interface Offer {
  readonly meaning: Meaning;
  /** As a member of its site. Null where it is the declared one. */
  readonly type: Type | MethodType | null;
}

export interface MemberOffer extends Offer {
  readonly meaning: Member;
}

export type NameFilter = (name: string) => boolean;

/** Of the class and all its supertypes, the nearest first. */
function memberNames(classes: readonly ClassSymbol[], wanted: NameFilter): Set<string> {
  const names = new Set<string>();
  for (const start of classes) {
    for (const cls of [start, ...supertypeTable(start).keys()]) {
      for (const { name } of cls.members) if (name !== CONSTRUCTOR_NAME && wanted(name)) names.add(name);
      for (const [name] of cls.memberClassesByName) if (wanted(name)) names.add(name);
    }
  }
  return names;
}

/** The fields, methods and classes of `site` that code in `scope` may use. */
export function membersOf(scope: Scope, site: Type, viaSuper: boolean, wanted: NameFilter): MemberOffer[] {
  const { known } = scope.checker;
  const classes = componentsOf(upperBoundOf(site)).map(
    (part: Type): ClassSymbol => (part.kind === TypeKind.Class ? part.symbol : known.object.symbol),
  );
  const offers: MemberOffer[] = [];
  for (const name of memberNames(classes, wanted)) {
    for (const field of fieldsOfType(site, name))
      if (isMemberAccessible(scope, site, field, viaSuper))
        offers.push({ meaning: field, type: fieldTypeIn(site, field) });
    for (const method of methodsOfType(known, site, name)) {
      const isArrayClone = site.kind === TypeKind.Array && name === "clone";
      if (isArrayClone) offers.push({ meaning: method, type: new MethodType([], [], site, []) });
      else if (isMemberAccessible(scope, site, method, viaSuper))
        offers.push({ meaning: method, type: methodTypeIn(site, method) });
    }
    for (const cls of memberTypesOf(site, name))
      if (isClassAccessible(scope, cls)) offers.push({ meaning: cls, type: null });
  }
  return offers.filter(({ meaning }: MemberOffer): boolean => !(meaning.flags & Flag.Synthetic));
}

export function isStaticOrClass({ meaning }: MemberOffer): boolean {
  return meaning.kind === SymbolKind.Class || (meaning.flags & Flag.Static) !== 0;
}

/** Locals, the members of the classes around, and what static imports bring in: the nearest first, and none that is shadowed. */
export function offersInScope(scope: Scope, unit: SourceUnit, wanted: NameFilter): Offer[] {
  const offers: Offer[] = [];
  const taken = new Set<string>();
  const addLevel = (level: readonly Offer[]): void => {
    // Variables, methods and types have a name space each.
    const keyOf = ({ meaning }: Offer): string =>
      `${meaning instanceof TypeVariable ? SymbolKind.Class : meaning.kind} ${meaning.name}`;
    const visible = level.filter((offer: Offer): boolean => !taken.has(keyOf(offer)));
    for (const offer of visible) taken.add(keyOf(offer));
    offers.push(...visible);
  };
  const plain = (meanings: readonly Meaning[]): Offer[] =>
    meanings
      .filter(({ name }: Meaning): boolean => wanted(name))
      .map((meaning: Meaning): Offer => ({ meaning, type: null }));
  let isStatic = false;
  for (let level: Scope | null = scope; level !== null; level = level.outer) {
    for (let local = level.locals; local !== null; local = local.next) addLevel(plain([local.meaning]));
    if (level.cls === null) continue;
    isStatic ||= level.isStatic;
    if (!isStatic) addLevel(plain(level.cls.typeParameters));
    const members = level.isInHeader ? [] : membersOf(scope, level.cls.type, false, wanted);
    addLevel(isStatic ? members.filter(isStaticOrClass) : members);
    isStatic ||= (level.cls.flags & Flag.Static) !== 0;
  }
  const imported = new Set<string>();
  for (const { tree, name, target } of unit.imports) {
    if (name !== "*" && wanted(name)) imported.add(name);
    else if (name === "*" && tree.form !== "module" && target?.kind === SymbolKind.Class)
      for (const one of memberNames([target], wanted)) imported.add(one);
  }
  for (const name of imported) {
    for (const onDemand of [false, true])
      addLevel(
        plain(
          [...unit.staticFields(name, onDemand), ...unit.staticMethods(name, onDemand)].map(
            ({ member }): Member => member,
          ),
        ),
      );
    addLevel(plain(unit.typesNamed(name)));
  }
  return offers;
}
