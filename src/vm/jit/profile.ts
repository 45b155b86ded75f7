export class MethodProfile {}
