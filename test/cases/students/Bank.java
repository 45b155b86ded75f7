import java.math.*;
import java.text.NumberFormat;
import java.util.Locale;

public class Bank {
    static class InsufficientFundsException extends Exception {
        InsufficientFundsException(BigDecimal missing) {
            super("missing " + missing.toPlainString());
        }
    }

    private BigDecimal balance = new BigDecimal("1000.00");

    void withdraw(BigDecimal amount) throws InsufficientFundsException {
        if (amount.compareTo(balance) > 0) throw new InsufficientFundsException(amount.subtract(balance));
        balance = balance.subtract(amount);
    }

    public static void main(String[] args) {
        Bank bank = new Bank();
        BigDecimal rate = new BigDecimal("0.035").divide(BigDecimal.valueOf(12), MathContext.DECIMAL64);
        bank.balance = bank.balance.multiply(BigDecimal.ONE.add(rate).pow(120)).setScale(2, RoundingMode.HALF_EVEN);
        System.out.println(NumberFormat.getCurrencyInstance(Locale.US).format(bank.balance));
        try {
            bank.withdraw(new BigDecimal("400"));
            bank.withdraw(new BigDecimal("2e3"));
        } catch (InsufficientFundsException e) {
            System.out.println(e);
        } finally {
            System.out.println("Balance: " + bank.balance);
        }
    }
}
