class MemberOfTypeVariableSignature<H extends MemberOfTypeVariableSignature.House> { static class House { class Room {} } H.Room room; }
