import java.nio.file.*;
import java.util.Random;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.*;

/** Builds a text index on disk, and searches it. */
public class SearchIndex {
    public static void main(String[] args) throws Exception {
        java.util.logging.LogManager.getLogManager().reset();
        String[] words = "red green blue river stone cloud forest engine window garden silver winter".split(" ");
        Random random = new Random(1);
        try (Directory folder = new NIOFSDirectory(Path.of("index"))) {
            try (IndexWriter writer = new IndexWriter(folder, new IndexWriterConfig())) {
                for (int i = 0; i < 3000; i++) {
                    StringBuilder text = new StringBuilder();
                    random.ints(5 + i % 20, 0, words.length).forEach(word -> text.append(words[word]).append(' '));
                    writer.addDocument(java.util.List.of(new TextField("text", text.toString(), Field.Store.YES)));
                }
            }
            try (DirectoryReader reader = DirectoryReader.open(folder)) {
                for (Query query : new Query[] {new PhraseQuery("text", "silver", "river"), new FuzzyQuery(new Term("text", "gardn"))}) {
                    for (ScoreDoc hit : new IndexSearcher(reader).search(query, 3).scoreDocs) {
                        System.out.println(hit.score + " " + reader.storedFields().document(hit.doc).get("text"));
                    }
                }
            }
            // The files hold random identifiers, so they cannot be compared.
            for (String name : folder.listAll()) folder.deleteFile(name);
        }
    }
}
