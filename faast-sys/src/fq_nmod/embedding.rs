//! An embedding of one of FLINT's fields in another.

use super::{Context, Element, matrix::Matrix, templates as ffi};
use crate::NmodPoly;

/// The two dense matrices of `fq_nmod_embed`.
pub struct Embedding<'a> {
    sub: &'a Context,
    sup: &'a Context,
    embed: Matrix,
    project: Matrix,
}

/// Whether both are fields, and `sub` is a subfield of `sup` other than F_p.
fn embeds(sub: &Context, sup: &Context) -> bool {
    sub.modulus().nmod() == sup.modulus().nmod()
        && sub.degree() > 1
        && sup.degree().is_multiple_of(sub.degree())
        && sub.is_field()
        && sup.is_field()
}

impl<'a> Embedding<'a> {
    /// An embedding found by root finding, or `None` if there is none or `sub` has degree 1.
    pub fn find(sub: &'a Context, sup: &'a Context) -> Option<Self> {
        embeds(sub, sup).then(|| {
            let (mut generator, mut image) = (Element::zero(sub), Element::zero(sup));
            let mut modulus = NmodPoly::new(sub.modulus().nmod(), &[]);
            let outputs = (generator.as_mut_ptr(), image.as_mut_ptr(), modulus.as_mut_ptr());
            // SAFETY: the modulus of `sub` splits in `sup`, so FLINT finds a root, the image of X.
            unsafe { ffi::fq_nmod_embed_gens(outputs.0, outputs.1, outputs.2, sub.as_ptr(), sup.as_ptr()) };
            Self::from_root(sub, &image)
        })
    }

    /// The embedding that sends X to `image`, or `None` if there is none or `sub` has degree 1.
    pub fn with_image(sub: &'a Context, image: &Element<'a>) -> Option<Self> {
        let sup = image.context();
        let horner = |sum: Element<'a>, &c: &u64| sum.mul(image).add(&sup.element(&[c]));
        let value = sub.modulus().coefficients().iter().rev().fold(Element::zero(sup), horner);
        (value.coefficients().is_empty() && embeds(sub, sup)).then(|| Self::from_root(sub, image))
    }

    fn from_root(sub: &'a Context, root: &Element<'a>) -> Self {
        let (sup, nmod, generator) = (root.context(), sub.modulus().nmod(), sub.element(&[0, 1]));
        let mut embed = Matrix::zero(nmod, sup.degree(), sub.degree());
        let mut project = Matrix::zero(nmod, sub.degree(), sup.degree());
        // SAFETY: the matrices have the shapes that FLINT's manual gives, and both callers pass
        // two fields and a root in the larger of the smaller one's modulus.
        unsafe {
            ffi::fq_nmod_embed_matrices(
                embed.as_mut_ptr(),
                project.as_mut_ptr(),
                generator.as_ptr(),
                sub.as_ptr(),
                root.as_ptr(),
                sup.as_ptr(),
                sub.modulus().as_ptr(),
            );
        }
        Self { sub, sup, embed, project }
    }

    /// The image of an element of the subfield.
    pub fn embed(&self, element: &Element<'_>) -> Element<'a> {
        self.sub.assert_same(element.context());
        self.sup.element(&self.embed.apply(element.coefficients()))
    }

    /// A linear map onto the subfield that undoes [`embed`](Self::embed).
    pub fn project(&self, element: &Element<'_>) -> Element<'a> {
        self.sup.assert_same(element.context());
        self.sub.element(&self.project.apply(element.coefficients()))
    }
}
