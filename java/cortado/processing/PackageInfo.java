package cortado.processing;

import javax.lang.model.element.*;
import javax.lang.model.type.TypeKind;

final class PackageInfo extends Namespace implements PackageElement {
    PackageInfo(Model model, String key) {
        super(model, key, TypeKind.PACKAGE);
    }

    @Override
    PackageInfo enclosingPackage() {
        return this;
    }

    @Override
    public ModuleInfo getEnclosingElement() {
        return model.settings.hasModules() ? (ModuleInfo) model.element(key.substring(0, key.indexOf(' '))) : null;
    }

    @Override
    public ElementKind getKind() {
        return ElementKind.PACKAGE;
    }

    @Override
    public <R, P> R accept(ElementVisitor<R, P> visitor, P p) {
        return visitor.visitPackage(this, p);
    }
}
