import org.intellij.markdown.flavours.gfm.GFMFlavourDescriptor;
import org.intellij.markdown.html.HtmlGenerator;
import org.intellij.markdown.parser.*;

/** Turns Markdown into HTML with a library that is written in Kotlin. */
public class MarkdownPage {
    public static void main(String[] args) {
        StringBuilder page = new StringBuilder();
        for (int i = 0; i < 100; i++) {
            page.append("""
                    ## Part %d

                    Some *stress*, `code`, ~~regret~~ and a [link][%<d] &amp; more.

                    > 1. one
                    >    - [x] done

                    | a | b |
                    |---|--:|
                    | %<d | **2** |

                    [%<d]: /parts/%<d "Title"

                    """.formatted(i));
        }
        String text = page.toString();
        var flavour = new GFMFlavourDescriptor();
        var tree = new MarkdownParser(flavour).buildMarkdownTreeFromString(text);
        var renderer = new HtmlGenerator.DefaultTagRenderer((node, tag, attributes) -> attributes, false);
        System.out.println(new HtmlGenerator(text, tree, flavour, false).generateHtml(renderer));
    }
}
