class Desk {}

class Stapler {}
