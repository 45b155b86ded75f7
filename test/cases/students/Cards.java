import java.util.*;

public class Cards {
    enum Suit { CLUBS, DIAMONDS, HEARTS, SPADES }

    enum Rank {
        NINE(0), TEN(10), JACK(2), QUEEN(3), KING(4), ACE(11);

        final int points;

        Rank(int points) {
            this.points = points;
        }
    }

    record Card(Rank rank, Suit suit) {}

    public static void main(String[] args) {
        List<Card> deck = new ArrayList<>();
        for (Suit suit : Suit.values()) for (Rank rank : EnumSet.allOf(Rank.class)) deck.add(new Card(rank, suit));
        Collections.shuffle(deck, new Random(7));
        Map<Suit, Integer> points = new EnumMap<>(Suit.class);
        for (Card card : deck.subList(0, 8)) points.merge(card.suit(), card.rank().points, Integer::sum);
        System.out.println(deck.getFirst() + " " + points);
        try {
            Suit.valueOf("STARS");
        } catch (IllegalArgumentException e) {
            System.out.println(e.getMessage());
        }
    }
}
